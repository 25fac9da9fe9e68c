interface I {}
class C implements I, I {} // expect error: duplicate
