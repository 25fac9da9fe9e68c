class heir { method draw { super.draw } } // expect error: syntax
// expect message: alias drawOfParent = draw
