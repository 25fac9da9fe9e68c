def x = 1
    print(x) // expect error: syntax
// expect message: indented further than the one before
