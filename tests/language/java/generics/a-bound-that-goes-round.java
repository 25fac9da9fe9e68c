class C<A extends B, B extends A> {} // expect error: composition
