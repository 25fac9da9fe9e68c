// tab: modules/Tool.java
// tab: modules/Kit.java
import shop.Tool;
import shop.Kit.Tool;

class Main {}
// expect error: duplicate
