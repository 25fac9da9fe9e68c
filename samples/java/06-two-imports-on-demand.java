// chapter: Packages and imports
// title: Two imports, one name
// goal: An import with a `*` is **on demand**: it offers a whole package. See two of them clash.
// try: Mend it by adding one import. A **single import**, which names its class, shadows all that come
//   on demand (JLS 6.4.1).
// tab: fruit/Date.java
// tab: calendar/Date.java
// Both packages have a Date,
// as java.util and java.sql do.
import fruit.*;
import calendar.*;
// solution: import calendar.*;
// solution: import calendar.Date;

class Picnic {
    fruit.Date snack;
    // note lookup Date: A full name needs no import. The search starts in the package before the dot,
    //   so it finds only one `Date` (JLS 6.5.5.2).
    Date day;
    // note error: Each `*` is an arrow, marked Star, from the file to a package, and both lead to a `Date`. Their
    //   order does not count, so the name is ambiguous (JLS 6.5.5.1).
    int month = day.month;
}
// expect error: ambiguous
// want: ok
// keep: import fruit.*;
// keep: import calendar.*;
// keep: fruit.Date snack; Date day; int month = day.month;
