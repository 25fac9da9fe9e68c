def dial = object { var level is readable := 0 }
dial.level := 1 // expect error: confidential
// expect message: `is writable`
