/** Runs programs in one JVM. The arguments are pairs of a class and a URL, and a form feed ends each one's output. */
public class Launcher {
    public static void main(String[] args) throws Exception {
        for (int i = 0; i < args.length; i += 2) {
            try {
                Class.forName(args[i]).getMethod("main", new Class[] {String[].class}).invoke(null, new Object[] {new String[] {args[i + 1]}});
            } catch (java.lang.reflect.InvocationTargetException failure) {
                failure.getCause().printStackTrace(System.out);
            }
            System.out.print('\f');
        }
        System.out.flush();
    }
}
