// title: Which declaration wins?
// goal: See what a name means when it is declared more than once.
// try: Delete `use radio`. Then print `snooze`, and see where its path breaks.
// featured: yes
def hour = 0
method clock {
    object {
        def sound = "tick"
        def snooze = 9
        def hour = 12
    }
}
method radio {
    object { method sound { "jazz" } }
}
object {
    inherit clock alias beat = sound exclude snooze
    // note link: A clause adds two scopes between heir and parent: the first filters out what is
    //   excluded, and the second holds the aliases.
    use radio
    def hour = 7
    print(sound)
    // note lookup sound: Both parents declare `sound`, and the later clause wins.
    print(beat)
    // note lookup beat: The alias keeps the overridden `sound` within reach, under another name.
    print(hour)
    // note lookup hour: The object's own `hour` beats the inherited one and the one outside.
}
// expect: jazz
// expect: tick
// expect: 7
