// title: A parent is an expression
// goal: Watch a parent being looked up and built while its heir is still unfinished.
// try: Make `draft` print something before its object expression. When does that appear?
def press = object {
    method draft {
        object {
        // note object: This object is built as a parent. Its L edge leads to where it is written,
        //   not to its heir.
            method pages { 8 }
        }
    }
}
def shop = object {
    def leaflet is public = object {
    // note object: The heir's scope comes first, before anything is known of its parent.
        inherit press.draft
        // note lookup press: The parent expression is ordinary code, so its names are looked up
        //   in the graph as it stands.
        // note link: Only now, with the parent built, can the I edge be drawn.
        method sheets { pages / 2 }
        // note lookup pages: This lookup needs the edge that an earlier lookup made possible.
    }
}
print(shop.leaflet.sheets)
// expect: 4
