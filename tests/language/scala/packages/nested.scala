package a { object K }
package a {
  package b {
    object X { val x = K }
  }
}
// expect: ok
