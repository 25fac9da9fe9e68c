// tab: modules/Tool.java
// tab: modules/Kit.java
import shop.*;
import shop.Kit.*;

class Main {
  Tool tool; // expect error: ambiguous
}
