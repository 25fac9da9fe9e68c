import java.util.List;

class C implements Runnable {
  public void run() { List<String> list = lsit; } // expect error: unresolved
}
