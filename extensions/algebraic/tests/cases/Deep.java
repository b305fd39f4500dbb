// features: algebraic
// source: 8
// Components that lie deep in a pattern are read from variables, which a shorter subject leaves null.
public class Deep {
    algebraic class Row<T> { case End; case Cell(T head, Row<T> tail); }

    static Row<String> row(String letters) {
        if (letters == null) return null;
        if (letters.isEmpty()) return new Row.End<>();
        String rest = letters.charAt(0) == '!' ? null : letters.substring(1);
        return new Row.Cell<>(letters.substring(0, 1), row(rest));
    }

    static String describe(Row<String> row) {
        switch (row) {
            case Cell(a, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(i, Cell("j", End)))))))))):
                return "ten: " + a + i.toUpperCase();
            case Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_, Cell(_,
                    Cell(_, Cell(_, Cell(_, Cell(_, Cell(q, Cell(r, rest)))))))))))))))))):
                return "long: " + q + r + " " + (rest instanceof Row.End);
            default:
                return "other";
        }
    }

    public static void main(String[] arguments) {
        System.out.println(describe(row("abcdefghij"))); //= ten: aI
        System.out.println(describe(row("abcdefghik"))); //= other
        System.out.println(describe(row("abcdefghijklmnopqr"))); //= long: qr true
        System.out.println(describe(row("abcdefghijklmnopqrs"))); //= long: qr false
        System.out.println(describe(row("abcdefghijklmnopq"))); //= other
        System.out.println(describe(row("abc"))); //= other
        System.out.println(describe(row("abc!"))); //= other
        System.out.println(describe(row("abcdefghijk!"))); //= other
    }
}
