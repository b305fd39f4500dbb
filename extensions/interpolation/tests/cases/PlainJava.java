// features: interpolation
// source: 17
// unchanged
public class PlainJava {
    public static void main(String[] words) {
        // A comment may have "\{anything}".
        System.out.println("\\{a} \\\\{b} ${c} {d} \134{e}" + '\\' + '{' + """
            \\{f}"""); //= \{a} \\{b} ${c} {d} \{e}\{\{f}
    }
}
