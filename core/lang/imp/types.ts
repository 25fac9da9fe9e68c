// The types of Imp. A statement has no type, so its rule has `:-` and only states conditions.
module types

signature constructors
  // No program can write the type of a procedure, so the grammar does not have it.
  ProcType : List(Type) * Type -> Type

type rules // Programs and procedures

  Program(_, body) : t
  where body : t

  // A procedure must return what it says that it does.
  Proc(f, _, declared, body) :-
  where body : given
    and given == declared
        else error $[`[f]` must return `[declared]`, but returns `[given]`] on f

  Param(_, t) : t

  Body(_, result) : t
  where result : t

type rules // Statements

  // A variable keeps its type.
  Assign(x, value) :-
  where definition of x : declared
    and value : given
    and given == declared
        else error $[`[x]` has type `[declared]`, but this has type `[given]`] on value

  // A condition is true or false.
  If(test, _) + IfElse(test, _, _) + While(test, _) :-
  where test : BoolType()
        else error "a condition must be a `bool`" on test

type rules // Expressions

  Num(_) : IntType()

  Str(_) : StringType()

  True() + False() : BoolType()

  Var(x) : t
  where definition of x : t

  // The type of a list is the list of its elements' types, so this checks their number too.
  Call(f, arguments) : result
  where definition of f : ProcType(takes, result)
    and arguments : given
    and given == takes
        else error $[`[f]` takes ([takes]), but is given ([given])] on f

  Not(e) : BoolType()
  where e : BoolType()
        else error "`!` takes a `bool`" on e

  // Arithmetic takes integers, and gives one.
  Mul(a, b) + Div(a, b) + Mod(a, b) + Add(a, b) + Sub(a, b) : IntType()
  where a : IntType()
        else error "arithmetic takes integers" on a
    and b : IntType()
        else error "arithmetic takes integers" on b

  Concat(a, b) : StringType()
  where a : StringType()
        else error "`++` joins strings" on a
    and b : StringType()
        else error "`++` joins strings" on b

  Less(a, b) : BoolType()
  where a : IntType()
        else error "`<` compares integers" on a
    and b : IntType()
        else error "`<` compares integers" on b

  // Any two values of one type can be compared.
  Equal(a, b) : BoolType()
  where a : t
    and b : u
    and u == t
        else error $[this has type `[u]`, but is compared with a `[t]`] on b

  And(a, b) + Or(a, b) : BoolType()
  where a : BoolType()
        else error "`&&` and `||` take `bool`s" on a
    and b : BoolType()
        else error "`&&` and `||` take `bool`s" on b
