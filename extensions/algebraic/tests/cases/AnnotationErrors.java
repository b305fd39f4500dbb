// features: algebraic
// source: 17
class AnnotationErrors {
    @interface Key { String value(); }

    algebraic class Node {
        @Override case A; //~ error cannot stand here
        case B(@Override int x); //~ error cannot stand here
        @Key case C; //~ error `value`
        case D(@Key(1) int x); //~ error expected `String`
        @Kee case E; //~ error there is no class `Kee`
        @Key("a") @Key("b") case F; //~ error is not repeatable
        case H(final int x); //~ error no other modifiers
    }
}
