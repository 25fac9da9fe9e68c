trait sized { method size is required }
object { use sized }.size // expect error: runtime
// expect message: nothing supplies it
