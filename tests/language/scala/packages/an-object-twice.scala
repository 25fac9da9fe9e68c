package p {
  object X
}
package p {
  object X // expect error: duplicate
}
// expect message: `X` is already defined here
