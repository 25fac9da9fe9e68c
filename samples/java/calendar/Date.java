package calendar;

public class Date {
    public int month;
}
