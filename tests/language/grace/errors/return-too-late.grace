method escape { { return 1 } }
escape.apply
// expect error: runtime
// expect message: already returned
