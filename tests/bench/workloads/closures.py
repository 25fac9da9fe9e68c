def counter_from(start):
    count = start

    def counter(by):
        nonlocal count
        count = count + by
        return count

    return counter


def compose(f, g):
    return lambda x: f(g(x))


def run():
    total = 0
    for i in range(1, 500001):
        counter = counter_from(i)
        both = compose(counter, lambda x: x + i)
        total = (total + both(1) + both(2)) % 1000003
    return total


print(run())
