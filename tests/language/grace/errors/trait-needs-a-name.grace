trait container { method isEmpty { size == 0 } }
// policy: spec
// expect error: unresolved
// expect message: declare `method size is required` in the trait
