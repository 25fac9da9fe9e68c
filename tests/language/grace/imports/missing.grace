import "nowhere" as nowhere // expect error: unresolved
// expect message: nowhere.grace
