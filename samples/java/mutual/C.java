package p;

class C {
    A h;
}
