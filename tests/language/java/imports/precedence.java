// tab: modules/Tool.java
// tab: modules/Kit.java
// tab: modules/Home.java
package home;

import shop.*;
import shop.Tool;
import static shop.Kit.*;
import static shop.Kit.twice;

class Main extends Part {
  int byName = new Tool().fromShop;
  int ofPackage = new Kit().fromHome;
  int imported = twice(LIMIT) + twice("").length() + fromPart;
}
// expect: ok
