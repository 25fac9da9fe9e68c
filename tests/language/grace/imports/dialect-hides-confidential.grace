dialect "modules/kitchen"
// expect: registry runs
serve(recipe) // expect error: unresolved
// expect message: confidential
