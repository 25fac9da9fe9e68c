object O {
  type A = A => Int // expect error: stuck
}
// expect message: the type `A` is defined in terms of itself
