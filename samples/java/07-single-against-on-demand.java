// title: An import, or your own package?
// goal: See that `import calendar.*` is weaker than `import calendar.Date`.
// try: `Diary` is in `fruit` too, but has a single import. Which `Date` does it get?
// tab: fruit/Diary.java
// tab: fruit/Date.java
// tab: calendar/Date.java
// This package has its own Date.

package fruit;

import calendar.*;

class Planner {
    Date day;
    // note lookup Date: The author wanted a day, and got a fruit. A class of the file's own package
    //   shadows any that is imported on demand (JLS 6.4.1).
}
// at: calendar/Date.java class Date
// answer:
// expect: ok
