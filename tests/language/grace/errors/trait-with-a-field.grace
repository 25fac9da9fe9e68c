trait counted { var count := 0 } // expect error: composition
// expect message: Declare this one as a `class`.
