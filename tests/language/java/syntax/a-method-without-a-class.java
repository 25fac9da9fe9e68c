static int twice(int n) { return 2 * n; } // expect error: syntax
// expect message: has no class around it
