trait Shape {} // expect error: syntax
// expect message: `trait` is not supported here
