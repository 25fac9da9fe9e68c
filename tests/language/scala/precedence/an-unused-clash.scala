object M { val x = 1 }
object N { val x = 1 }
object O {
  import M.x
  import N.x
}
// expect: ok
