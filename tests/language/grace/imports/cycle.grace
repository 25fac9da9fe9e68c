import "modules/hen" as hen
// expect error: composition
// expect message: `hen` imports `egg` imports `hen`
