// The same, but for the import.

package fruit;

import calendar.Date;

class Diary {
    Date day;
    // ask lookup Date: A single import comes first, then the file's own package, and last the imports
    //   on demand (JLS 6.4.1). Each import counts only in its own file.
}
