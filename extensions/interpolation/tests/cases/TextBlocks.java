// features: interpolation
// source: 17
public class TextBlocks {
    static final String CONSTANT = """
        a\{1}
        """;

    static void show(String text) { System.out.println(text.replace(' ', '_').replace('\n', '|')); }
    static int line() { return new Throwable().getStackTrace()[1].getLineNumber(); }

    public static void main(String[] words) {
        String empty = "", two = "x\ny";
        show("""
              one \{two}
            \{empty}

              end \{empty}
            """); //= __one_x|y|||__end_|
        show("""
            at \{line()}, \{
    // A comment with a } and a ".
    line()
            } and \{line()}\
            ."""); //= at_20,_22_and_23.
        show("""
            "\{1}" ""\{2}\""" \\{3} \1\
            2\s""".replace('\1', '!')); //= "1"_""2"""_\{3}_!2_
        show("""
            [\{"""
                in \{words.length}
                  side"""}]"""); //= [in_0|__side]
        show(switch (CONSTANT) { case "a\{1}\n" -> "\{CONSTANT == "a1\n"}"; default -> "no"; }); //= true
    }
}
