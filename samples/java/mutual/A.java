package p;

class A {
    p.C f;
    // note note C: Now two units wait for the package, as the arrows between the lanes show. `A` needs
    //   `C.java`, which will need `A`. That does no harm, since each declares its class before it asks.
    static class C {}
    // answer:
}
