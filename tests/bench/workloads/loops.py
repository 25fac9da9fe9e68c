def steps_from(start):
    n, steps = start, 0
    while n != 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        steps = steps + 1
    return steps


def run():
    longest = 0
    for start in range(1, 20001):
        longest = max(longest, steps_from(start))
    pairs = 0
    for a in range(1, 1201):
        for b in range(1, 1201):
            if a < b and (a + b) % 7 == 0:
                pairs = pairs + 1
    print(f"{longest} {pairs}")


run()
