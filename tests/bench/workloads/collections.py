def run():
    words = []
    for i in range(1, 400001):
        words.append(f"w{(i * 7919) % 5003}")
    counts = {}
    for word in words:
        counts[word] = counts.get(word, 0) + 1
    text = ""
    for word, count in counts.items():
        text = text + word.upper() + str(count)
    letters = 0
    for word in words:
        if word[1] == "1":
            letters = letters + len(word)

    limit = 600000
    is_prime = [False]
    for _ in range(limit):
        is_prime.append(True)
    primes = 0
    for n in range(2, limit + 1):
        if is_prime[n]:
            primes = primes + 1
            multiple = n * 2
            while multiple <= limit:
                is_prime[multiple] = False
                multiple = multiple + n
    print(f"{len(counts)} {len(text)} {letters} {primes}")


run()
