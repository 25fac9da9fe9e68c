class Doubling:
    def change(self, n):
        return n * 2 + self.offset()


class Halving:
    def change(self, n):
        return n % 1000


class Both(Doubling, Halving):
    double = Doubling.change
    reduce = Halving.change

    def offset(self):
        return 1

    def change(self, n):
        return self.reduce(self.double(n))


class Other(Both):
    before = Both.change

    def offset(self):
        return 7

    def change(self, n):
        return self.before(n) + 1


def run(first, second):
    value, this, following, i = 1, first, second, 0
    while i < 1500000:
        value = this.change(value)
        this, following = following, this
        i = i + 1
    return value


print(run(Both(), Other()))
