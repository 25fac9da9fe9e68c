def row = [1, 2]
print(row[1]) // expect error: unresolved
// expect message: Write `row.at(…)`.
