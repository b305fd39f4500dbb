// features: interpolation
public class Strings {
    static final String NAME = "n\{1 + 1}";
    static int count;

    static int next() { return ++count; }
    static void show(Object value) { System.out.println(value); }

    public static void main(String[] words) {
        String none = null;
        char letter = 'a';
        show("\{1}\{2}\{letter}\{letter + 1}"); //= 12a98
        show("\{none}".length() + " " + "\{none}\{none}" + " \{null}"); //= 4 nullnull null
        show("\{next()}, \{next()}, \{count *= 5}, \{count}"); //= 1, 2, 10, 10
        show("\{count > 1 ? "many \{"(\{count})"}" : "one"}"); //= many (10)
        show("\{"}" + '}' + '"' + '\'' + '\\' /* "} */}{}"); //= }}"'\{}
        show("\\{count} \\\{count} \"\{new int[] {7}[0]}\" \101\{1}"); //= \{count} \10 "7" A1
        show("\{new Object() { public String toString() { return "#$x"; } }} #$x"); //= #$x #$x
        show(NAME == "n2" ? "constant" : "computed"); //= constant
        show("caf\u00e9 \u20ac\ud83d\ude00\ud800\{1}".length() + " " + (int) "\u20ac\{1}".charAt(0)); //= 10 8364
        show("\u005c\u007bcount\u007d \{\u0063ount}"); //= 10 10
    }
}
