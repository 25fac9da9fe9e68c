package shop

object Prices
object Tax
