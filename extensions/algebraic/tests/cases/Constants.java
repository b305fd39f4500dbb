// features: algebraic
// source: 17
import java.time.DayOfWeek;

public class Constants {
    enum Suit { CLUBS, HEARTS { }, JOKER }

    algebraic class Card { case Face(Suit suit, Object extra); case Blank; case JOKER; }
    algebraic class Maybe<T> { case None; case Some(T value); }

    // The constants cover the enum, so no `default` is needed.
    static String name(Card card) {
        return switch (card) {
            case Face(CLUBS, DayOfWeek.MONDAY) -> "monday club";
            case Face(CLUBS, _) -> "club";
            case Face(Suit.HEARTS, _), Face(JOKER, _) -> "red";
            case Blank, JOKER -> "none";
        };
    }

    static <S extends DayOfWeek> String day(Maybe<S> day) {
        switch (day) { //~ warning does not match `Some(MONDAY)`
            case Some(SUNDAY): return "rest";
            case Some(java.time.DayOfWeek.FRIDAY): return "nearly";
            case None: return "never";
        }
        return "work";
    }

    public static void main(String[] args) {
        System.out.println(name(new Face(Suit.CLUBS, DayOfWeek.MONDAY)) + ", " + name(new Face(Suit.CLUBS, 1))); //= monday club, club
        System.out.println(name(new Face(Suit.HEARTS, null)) + ", " + name(new Face(Suit.JOKER, null))); //= red, red
        System.out.println(day(new Some<>(DayOfWeek.SUNDAY)) + " " + day(new Some<>(DayOfWeek.FRIDAY))); //= rest nearly
        System.out.println(day(new Some<DayOfWeek>(null))); //= work
    }
}
