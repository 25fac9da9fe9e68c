class Leaf:
    def count(self):
        return 1


class Branch:
    def __init__(self, left, right):
        self.left = left
        self.right = right

    def count(self):
        return self.left.count() + self.right.count() + 1


def tree(depth):
    return Leaf() if depth == 0 else Branch(tree(depth - 1), tree(depth - 1))


class Shape:
    def __init__(self, x):
        self.x = x


class Square(Shape):
    def __init__(self, x, side):
        Shape.__init__(self, x)
        self.side = side


def run():
    total = 0
    for _ in range(30):
        total = total + tree(13).count()
    for i in range(1, 500001):
        it = Square(i, 2)
        total = total + it.x % it.side
    return total


print(run())
