class A extends B.D { def g: Int = f }
object B extends C {
}
class C {
  class D { def f: Int = 1 }
}
// expect: ok
