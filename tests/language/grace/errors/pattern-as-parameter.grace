type Named = { name }
match 1 case { Named -> 1 } // expect error: shadowing
// expect message: To match `Named`, write `_: Named`.
