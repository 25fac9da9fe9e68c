object O {
  def m = O
  import m._ // expect error: type
}
// expect message: `m` is a method, so it cannot be part of a path
