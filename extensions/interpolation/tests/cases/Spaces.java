// features: interpolation
// source: 17
// A text block keeps its no-break spaces.
public class Spaces {
    static final String PLAIN = """
        \u00A0x\u00A0
        1""";

    public static void main(String[] arguments) {
        int n = 1;
        String filled = """
            \u00A0x\u00A0
            \{n}""";
        System.out.println(filled.length() + " " + filled.equals(PLAIN)); //= 5 true

        // The variable has a value only if the constant is what javac makes of it.
        int known;
        if (PLAIN == "\u00A0x\u00A0\n1") known = 2;
        System.out.println(known); //= 2
    }
}
