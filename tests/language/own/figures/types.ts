// As in the workbench paper, `Div` has no rule, and some conditions have no `else`.
module types
imports include/PCF trans/names

type rules // numbers
  Num(_) : IntType()

  all@Add(a, b) + all@Sub(a, b)
  + all@Mul(a, b) : IntType()
  where a : IntType() else error "a number is wanted" on all
    and b : IntType() else error "a number is wanted" on all

  Ifz(test, a, b) : t
  where test : IntType() and a : t and b : t'
    and t == t' else error "the branches differ {t}" on b

type rules // names
  Var(x) : t where definition of x : t
  Param(_, t) : t
  Fun(p, body) : FunType(from, to) where p : from and body : to
  Fix(p, body) : t where p : t and body : t' and t == t' else error "the body differs" on p

  App(f, a) : to
  where f : FunType(from, to) and a : t and from == t else error "the argument differs" on a

  Let(_, declared, value, body) : t
  where body : t and value : t' and t' == declared else error "the value differs" on value
