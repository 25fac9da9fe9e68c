// Strings, lists and dictionaries: making words, counting them, and a sieve.
method run {
    def words = list.empty
    for (1..400000) do { i -> words.add "w{(i * 7919) % 5003}" }
    def counts = dictionary.empty
    words.do { word -> counts.at(word) put((counts.at(word) ifAbsent { 0 }) + 1) }
    var text := ""
    counts.keysAndValuesDo { word, count -> text := text ++ word.asUpper ++ count }
    var letters := 0
    words.do { word -> if (word.at(2) == "1") then { letters := letters + word.size } }

    def limit = 600000
    def isPrime = list.empty
    for (1..limit) do { _ -> isPrime.add(true) }
    var primes := 0
    for (2..limit) do { n ->
        if (isPrime.at(n)) then {
            primes := primes + 1
            var multiple := n * 2
            while { multiple <= limit } do {
                isPrime.at(multiple) put(false)
                multiple := multiple + n
            }
        }
    }
    print "{counts.size} {text.size} {letters} {primes}"
}
run
