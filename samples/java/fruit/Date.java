package fruit;

public class Date {
    public static int GRAMS = 8;
}
