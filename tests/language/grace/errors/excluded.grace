trait noisy { method shout { } }
object {
    use noisy exclude shout
    shout // expect error: unresolved
}
// expect message: A parent has `shout`, but it is excluded.
