// features: exprblock
import shop.Shop;

// The value's class is package-private, and still decides what the block converts to.
public class Main {
    static String pick(Object value) { return "object"; }
    static String pick(Runnable value) { return "runnable"; }
    static String pick(Cloneable[] values) { return "array"; }

    static Cloneable returned() { return ({ return (({ return Shop.clerk(); })); }); }

    public static void main(String[] args) {
        System.out.println(pick(Shop.clerk()) + " " + pick(({ return Shop.clerk(); }))); //= runnable runnable
        System.out.println(pick(({ return Shop.staff(); })) + " " + (returned() != null)); //= array true
        Runnable task = ({ return Shop.clerk(); });
        java.util.Random dice = ({ return Shop.clerk(); });
        task.run(); //= running
        task = ({ class Local extends Exception implements Runnable { public void run() { } } return new Local(); });
        System.out.println(task instanceof Exception); //= true
    }
}
