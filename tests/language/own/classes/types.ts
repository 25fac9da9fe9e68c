module types

signatures
  sorts Type
  constructors
    ListOf : Type -> Type
    Void : Type

type rules

  Program(_, e) : t where e : t

  Num(_) : Int()

  Str(_) : Text()

  Ref(x) + Member(_, x) + Get(_, x) : t where definition of x : t

  New(c) : ClassType(c)

  With(_, e) + Pair(_, _, _, e) : t where e : t

  List([]) :- where "a" == "b" else error "a list needs an element"

  List(e*) : ListOf(t) where e* : t

  [e] : t where e : t

  [e | rest@[_ | _]] : t
  where e : t
    and rest : t else error $[the elements after this are no [t]] on e

  First(e) : t where e : ListOf(t)

  Size(e) : Int()
  where e : t
    and (t == Text() or t => ListOf(_)) else error $[[t] has no size] on e

  Twice(e) : u
  where e : t
    and not t == Void()
    and (t => ListOf(u) or (t != Text() and t => u))

  Add(a, b) : Int() where a : Int() and b : Int()

  Add(a, b) : Text()
  where a : Text()
    and b : t
    and t != Void() else error "there is nothing to append" on b

  Add(Num("0"), _) :- where "a" == "b" else error "adding to zero does nothing"

  Set(Ref(x), e) + Set(Get(_, x), e) : Void()
  where definition of x : t
    and e : t
