trait bell { method ring { } }
object {
    use bell alias chime = ring
    method chime { } // expect error: duplicate
}
