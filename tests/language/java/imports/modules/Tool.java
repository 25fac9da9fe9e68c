package shop;

public class Tool { public int fromShop; int inPackage; }
