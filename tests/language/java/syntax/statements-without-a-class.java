int x = 1; // expect error: syntax
System.out.println(x);
// expect message: has no class around it
