// features: algebraic
// source: 17
class ConstantErrors {
    enum Suit { CLUBS, HEARTS }
    enum Rank { ACE }

    algebraic class Card { case Face(Suit suit); }

    void f(Card card) {
        switch (card) {
            case Face(Rank.ACE) -> { } //~ error never matches a value of type
            case Face(Suit.HEART) -> { } //~ error has no constant `HEART`
        }
        switch (card) {
            case Face(CLUBS) -> { }
            case Face(Suit.CLUBS) -> { } //~ error can never match
            case Face(HEART) -> { } //~ warning so this is a variable
        }
    }
}
