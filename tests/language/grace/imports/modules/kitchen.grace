import "registry" as registry
def oven is public = "hot"
def recipe = "secret"
method serve(dish) { print "serving {dish}" }
method twice(action) { repeat 2 times(action) }
