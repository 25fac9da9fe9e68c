package p {
  object X { val x = 1 }
}
package p {
  object Y { val y = X.x }
}
package q {
  object Z {
    import p._
    val z = Y.y + p.X.x
  }
}
// expect: ok
