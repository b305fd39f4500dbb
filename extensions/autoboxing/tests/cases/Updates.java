// features: autoboxing
public class Updates {
    static String trace = "";
    static Integer total = 0;
    Long count = 0L;

    static int note(int n) { trace += n; return n; }
    Updates self() { trace += "s"; return this; }

    public static void main(String[] args) {
        Integer[] cells = {10, 20, 30};
        Integer i = 0;
        cells[i++] += cells[i++]--;
        cells[note(2)] <<= note(1) + cells[note(0)]++ % 2;
        System.out.println(i + " " + java.util.Arrays.asList(cells) + " " + trace); //= 2 [31, 19, 60] 210

        Updates one = new Updates();
        System.out.println(one.self().count++ + " " + (one.self().count *= 5) + " " + ++one.self().total); //= 0 5 1
        System.out.println(trace); //= 210sss

        total += total = 10;
        Character letter = '\uffff';
        Boolean flag = true;
        short plain = 1;
        letter++;
        flag ^= flag;
        plain += new Double(1.9);
        System.out.println(total + " " + (int) letter + " " + flag + " " + plain); //= 11 0 false 2

        Integer big = 1000, same = big;
        System.out.println((big++ == same) + " " + (--big == same) + " " + (big <= same)); //= true false true

        cells[0] = null;
        try { cells[note(0)] += note(9); } catch (NullPointerException e) { System.out.println(trace); } //= 210sss0
    }
}
