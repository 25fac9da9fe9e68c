module types

type rules

  Num(_) : NUM()

  // A sum of two numbers is a number.
  Add(a, b) : NUM()
  where a : NUM() else error "this is no number" on a
    and b : NUM() else error "this is no number" on b

  // A name has the type that names.nab gave its declaration.
  Ref(x) : t
  where definition of x : t

  Let(_, _, body) : t
  where body : t

  Param(_, t) : t

  // A function takes one type to another.
  Fun(param, body) : FUN(from, to)
  // note call fun: A **type rule** has a pattern, a colon and a type. After `where` come its conditions:
  //   `body : to` names the type that the body's own rule gives it.
  where param : from
    and body : to

  // A function must accept its argument.
  Call(f, argument) :-
  // solution: Call(f, argument) : to
  // solution: where f : FUN(from, to)
  // solution:   and argument : from
