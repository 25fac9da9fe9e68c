// The types of PCF, after section 4.3 of the same paper. No rule passes an environment
// around: a variable has the type that its declaration was given in names.nab.
module types

type rules // Functions and names

  Var(x) : t
  where definition of x : t

  Param(_, t) : t

  // Its type leads from the parameter's to the body's.
  Fun(param, body) : FunType(from, to)
  where param : from
    and body : to

  // The argument must have the parameter's type.
  App(function, argument) : to
  where function : t
    and t => FunType(from, to)
        else error $[this is given an argument, but has type `[t]`] on function
    and argument : given
    and given == from
        else error $[the argument has type `[given]`, but `[from]` is needed] on argument

  // The name stands for the body itself, so the two have one type.
  Fix(param, body) : declared
  where param : declared
    and body : given
    and given == declared
        else error $[this is declared as `[declared]`, but the body has type `[given]`] on param

  // The value must have the declared type.
  Let(_, declared, value, body) : t
  where value : given
    and given == declared
        else error $[this has type `[given]`, but is declared as `[declared]`] on value
    and body : t

type rules // Numbers

  Num(_) : IntType()

  // Either branch may be the result, so the two have one type.
  Ifz(test, zero, other) : t
  where test : IntType()
        else error "`ifz` tests an integer" on test
    and zero : t
    and other : u
    and u == t
        else error $[this has type `[u]`, but the other branch has `[t]`] on other

  // Arithmetic takes integers, and gives one.
  Add(left, right) + Sub(left, right) + Mul(left, right) + Div(left, right) : IntType()
  where left : IntType()
        else error "arithmetic takes integers" on left
    and right : IntType()
        else error "arithmetic takes integers" on right
