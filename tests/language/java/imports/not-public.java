// tab: modules/Tool.java
class Main {
  int n = new shop.Tool().inPackage; // expect error: confidential
}
