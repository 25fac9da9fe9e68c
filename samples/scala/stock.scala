package shop

object Prices { val tea = 3 }
object Tax { val rate = 0.2 }
