package shop;

public class Shop {
    public static Clerk clerk() { return new Clerk(); }
    public static void pay(Clerk clerk) { }
    public static void pay(Object anyone) { }
}

class Clerk { }
