// chapter: Refactoring
// title: Naming an expression
// goal: Naming an expression adds a declaration, and that may change what other names mean.
// try: Select `price * count`, press Shift+F2 and call it `total`. Look at why that is refused, and
//   then call it `cost`. Which `total` does `twice` add up?
class Till {
    int total;

    int change(int price, int count, int paid) {
        total = total + price * count;
        // note lookup total: The method has no `total`, so the search goes on to the field. A local
        //   variable of that name would end it early: the name would be **captured**.
        // note lookup price: The editor tries the new text out. It accepts only if every name, this
        //   one too, still means the declaration that it means now.
        return paid - total;
    }

    int twice(int price) {
        int total = price;
        // answer:
        return total + total;
        // ask lookup total: The local variable is nearer than the field. That is what would have
        //   happened in `change`, and the till would have forgotten the sale.
    }
}
// expect: ok
