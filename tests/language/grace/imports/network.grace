import "https://example.org/library" as library // expect error: unresolved
// expect message: cannot come from the network
