def size = 1
method both(size) { [size, self.size] }
print(both 2)
// policy: local-allow-shadow-method=false
// expect error: shadowing
// policy: local-allow-shadow-method=true
// expect: [2, 1]
