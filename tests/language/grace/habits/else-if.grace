if (true) then { 1 } else if (false) then { 2 } // expect error: syntax
// expect message: Write `elseif
