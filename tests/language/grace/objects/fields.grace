def account = object {
    def owner is public = "Ada"
    var balance is readable := 10
    var note is public := "new"
    var pin is writable := 0
    var limit is readable, writeable := 5
    method deposit(amount) { balance := balance + amount }
    method pinIs(guess) { pin == guess }
}
account.deposit 5
account.note := "used"
account.pin := 42
account.limit := account.limit + 1
print [account.owner, account.balance, account.note, account.pinIs 42, account.limit]
// expect: [Ada, 15, used, true, 6]

// A pair of methods is indistinguishable from a field.
def thermometer = object {
    var celsius is readable := 0
    method fahrenheit { celsius * 9 / 5 + 32 }
    method fahrenheit:=(degrees) { celsius := (degrees - 32) * 5 / 9 }
}
thermometer.fahrenheit := 212
print(thermometer.celsius) // expect: 100

// Each run of an object expression makes a fresh object, over its own parameters.
class counter(step) {
    var count := 0
    method next {
        count := count + step
        count
    }
}
def ones = counter 1
def tens = counter 10
print [ones.next, tens.next, ones.next, tens.next] // expect: [1, 10, 2, 20]

// A declaration is in scope throughout its object, even above itself.
object {
    print(twice 4) // expect: 8
    method twice(n) { n * factor }
    method factor { 2 }
}
