package shop;

public class Kit {
  public static final int LIMIT = 3;
  public static int twice(int n) { return 2 * n; }
  public static String twice(String s) { return s + s; }
  public static class Part { protected int fromPart; }
  public static class Tool {}
}
