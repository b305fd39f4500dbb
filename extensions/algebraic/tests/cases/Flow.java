// features: algebraic
public class Flow {
    private algebraic class Option { case None; case Some(int value); }

    final int initial;
    static final String STATIC;

    static {
        switch (new Some(1)) { case Some(n): STATIC = "static " + n; }
    }

    Flow(Option option) {
        switch (option) { case None: initial = 0; case Some(n): initial = n; }
    }

    Flow() {
        this(new Object() {
            Option twice(Option option) { switch (option) { case Some(n): return new Some(2 * n); default: return option; } }
        }.twice(new Some(4)));
    }

    static int followed(Option option) {
        done: switch (option) { case None: return 0; case Some(n): return n; }
        throw new Error();
    }

    static int sum(Option a, Option b) {
        switch (a) {
            case None: return 0;
            case Some(x):
                switch (b) { case None: return x; case Some(y): return x + y; }
        }
    }

    static String jumps(Option[] options) {
        String trace = "";
        loop: for (int i = 0; i < options.length; i++) {
            choice: switch (options[i]) {
                case None: continue;
                case Some(0): if (i > 0) break; trace += "first ";
                case Some(1): while (true) break choice;
                case Some(2): try { continue loop; } finally { trace += "finally "; }
                case Some(3): break loop;
                case Some(n):
                    switch (n) { case 4: trace += "four "; case 5: trace += "five "; break; }
            }
            trace += i + " ";
        }
        return trace;
    }

    static Object captures(Option option) {
        switch (option) {
            case None:
                String text = "none";
                class Local { }
                return text;
            case Some(n):
                final String text = "captured ";
                class Local { public String toString() { return text + n; } }
                return new Local() { };
        }
    }

    public static void main(String[] args) {
        System.out.println(STATIC + " " + new Flow().initial + " " + followed(new Some(3)));  //= static 1 8 3
        System.out.println(sum(new Some(1), new Some(2)) + " " + sum(new Some(1), new None()));  //= 3 1
        Option[] options = {new Some(0), new None(), new Some(0), new Some(1), new Some(2), new Some(4), new Some(3), null};
        System.out.println(jumps(options) + captures(new Some(9)));  //= first 0 2 3 finally four five 5 captured 9
        if (args.length > 0) switch (options[0]) { case None: default: } else System.out.println("else");  //= else
        do switch (options[1]) { case None: break; case Some(_): } while (false);
    }
}
