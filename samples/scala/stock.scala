package shop

// What the shop keeps in stock.
object Prices { val tea = 3 }
object Tax { val rate = 0.2 }
