package p

object Shared { val v = 1 }
object Only { val v = 1 }
