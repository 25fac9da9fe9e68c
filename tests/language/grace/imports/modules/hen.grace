import "egg" as egg
