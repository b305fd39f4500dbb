import java.io.*;
import java.lang.reflect.InvocationTargetException;

/** Runs each class that `programs.txt` names, from the same state. */
public class Runner {
    public static void main(String[] args) throws Exception {
        BufferedReader names = new BufferedReader(new FileReader("programs.txt"));
        for (String name; (name = names.readLine()) != null;) {
            System.out.println("=== " + name);
            Support.reset();
            try {
                Class.forName(name).getMethod("run", new Class[0]).invoke(null, new Object[0]);
            } catch (InvocationTargetException e) {
                report(e.getCause());
            } catch (ExceptionInInitializerError e) {
                report(e.getCause());
            }
            Support.dump();
        }
    }

    static void report(Throwable thrown) {
        Support.print("threw " + thrown.getClass().getName() + (thrown instanceof AssertionError ? thrown.getMessage() : ""));
    }

    /** Only their interfaces relate the two. */
    interface Named { String name(); }
    interface Sized { int size(); }

    static class Left implements Named, Sized {
        public String name() { return "left"; }
        public int size() { return 1; }
        public String toString() { return name(); }
    }

    static class Right implements Named, Sized {
        public String name() { return "right"; }
        public int size() { return 2; }
        public String toString() { return name(); }
    }
}
