class A:
    def __init__(self):
        self.weight = 3

    def step(self, n):
        return n + self.weight


class B(A): pass
class C(B): pass
class D(C): pass
class E(D): pass


def run(scale):
    class Outermost:
        def bias(self):
            return 1

    outermost = Outermost()

    def middle():
        class Innermost(E):
            def sum(self, count):
                total = 0
                i = 0
                while i < count:
                    total = self.step(total) + outermost.bias() * scale
                    i = i + 1
                return total

        return Innermost()

    return middle().sum(3000000)


print(run(2))
