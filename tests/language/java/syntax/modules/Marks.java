package marks;

import java.lang.annotation.*;

public class Marks {
  public @interface Note { String text() default ""; int[] lines() default {}; }
  @Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER}) public @interface Use {}
}
