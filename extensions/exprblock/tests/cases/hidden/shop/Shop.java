package shop;

public class Shop {
    public static Clerk clerk() { return new Clerk(); }
    public static Clerk[] staff() { return new Clerk[] {clerk()}; }
}

class Clerk extends java.util.Random implements Runnable, Cloneable {
    public void run() { System.out.println("running"); }
}
