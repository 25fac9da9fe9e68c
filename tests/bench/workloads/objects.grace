// Building short-lived objects: plain ones in trees, and heirs of a class.
class leaf { method count { 1 } }
class branch(left', right') {
    def left = left'
    def right = right'
    method count { left.count + right.count + 1 }
}
method tree(depth) { if (depth == 0) then { leaf } else { branch(tree(depth - 1), tree(depth - 1)) } }

class shape(x') {
    def x is public = x'
}
class square(x', side') {
    inherit shape(x')
    def side is public = side'
}
method run {
    var total := 0
    for (1..30) do { _ -> total := total + tree(13).count }
    for (1..500000) do { i ->
        def it = square(i, 2)
        total := total + it.x % it.side
    }
    total
}
print(run)
