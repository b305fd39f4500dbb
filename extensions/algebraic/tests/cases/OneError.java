// features: algebraic
class Holder {
    algebraic class Tree { case Leaf; case Fork(Tree left, Tree right); }
    static Tree tree;
}

class OneError {
    algebraic class Light { case Red; case Green; case Red; }           //~ error `Red`
    algebraic class Cell { case Empty; case Full(itn count); }          //~ error `itn`

    int twice(Light light) { switch (light) { case Red: return 0; case Green: return twice(new Red()); } }

    int unknownType(Cell cell) {
        int size;
        switch (cell) { case Empty: size = 0; case Full(0): size = 1; case Full(_): size = 2; }
        return size;
    }

    int unknownSubject() {
        switch (Holder.three) {                                         //~ error `three`
            case Leaf: return 0;
            case Fork(Leaf, Leaf): return 1;
            case Fork(left, _): return left.hashCode();
        }
    }

    void onlyNames() { switch (three) { case Leaf: case Other: } }      //~ error `three`

    void plainJava() { switch (three) { case 1: int n = 1; case 2: n = 2; } } //~ error `three`
}
