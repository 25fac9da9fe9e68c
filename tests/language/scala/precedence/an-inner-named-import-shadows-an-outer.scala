object O {
  def f: Int = {
    import P.a
    {
      import Q.a
      a
    }
  }
  object P { val a = true }
  object Q { val a = 1 }
}
// expect: ok
