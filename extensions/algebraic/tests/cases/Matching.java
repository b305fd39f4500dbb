// features: algebraic
algebraic class Tree {
    case Leaf;
    case Node(Tree left, int value, Tree right);
}

algebraic class Value {
    case Flag(boolean);
    case Small(byte);
    case Letter(char);
    case Big(long);
    case Real(double);
    case Text(String);
    case Boxed(Object);
    case Rooted(Tree.Node);
}

public class Matching {
    static int evaluations;

    static Tree counted(Tree tree) { evaluations++; return tree; }

    static Tree single(int value) { return new Node(new Leaf(), value, new Leaf()); }

    static String shape(Tree tree) {
        switch (counted(tree)) {
            case Leaf(): return "empty";
            case Node(Leaf, 0, Leaf): return "zero";
            case Tree.Node(Tree.Leaf, n, (Leaf)): return "single " + n;
            case Node(Node(_, a, _), // the left child
                      b, /* anything */ _):
                return a + " below " + b;
            case Node(Leaf, _, Node(_, _, _)): return "leans right";
        }
    }

    static String literal(Value value) {
        aswitch (value) {
            case Flag(true): return "yes";
            case Flag(false): return "no";
            case Small(-128): return "least";
            case Letter('\n'): case Letter(65): return "special";
            case Big(-9223372036854775808L): case Big(+1): return "edge";
            case Real(0): return "nought";
            case Real(-1.5f): return "negative";
            case Text("a\"\u00e9"): return "quoted";
            case Boxed("x"): return "boxed x";
            case Boxed(Node(_, n, _)): return "boxed " + n;
            case Rooted(Node(_, n, _)): return "rooted " + n;
            case _: return "other";
        }
    }

    static String defaultFirst(Tree tree) {
        String seen;
        switch (tree) {
            case Node(_, 1, _):
            default: seen = "default";
            case Node(_, 2, _): seen = "two";
            case Leaf: seen = "leaf";
        }
        return seen;
    }

    static String nulls(Tree tree) {
        try {
            switch (tree) {
                case Leaf: return "leaf";
                case Node(Leaf, _, _): return "short";
                case Node(Node(_, _, _), _, _): return "tall";
            }
        } catch (NullPointerException thrown) {
            return "thrown";
        }
    }

    static String catchesNull(Tree tree) {
        switch (tree) {
            case Leaf: case Node(Leaf, _, _): case Node(Node(_, _, _), _, _): return "whole";
            case Node(left, _, _): return "left is " + left;
            default: return "never";
        }
        return "unreached";
    }

    public static void main(String[] args) {
        System.out.println(shape(new Leaf()) + ", " + shape(single(0)) + ", " + shape(single(7)));  //= empty, zero, single 7
        System.out.println(shape(new Node(single(1), 2, null)));  //= 1 below 2
        System.out.println(shape(new Node(new Leaf(), 2, single(3))) + " " + evaluations);  //= leans right 5

        Value[] values = {
            new Flag(true), new Flag(false), new Small((byte) 128), new Letter('A'), new Letter('\n'), new Big(1),
            new Big(Long.MIN_VALUE), new Real(-0.0), new Real(-1.5), new Text("a\"" + (char) 233), new Text(null),
            new Boxed(new String("x")), new Boxed(single(4)), new Boxed(null), new Rooted((Node) single(5)),
        };
        String all = "";
        for (int i = 0; i < values.length; i++) all += literal(values[i]) + ",";
        System.out.println(all);
        //= yes,no,least,special,special,edge,edge,nought,negative,quoted,other,boxed x,boxed 4,other,rooted 5,

        System.out.println(defaultFirst(single(1)) + " " + defaultFirst(single(2)) + " " + defaultFirst(single(3)) + " "
            + defaultFirst(new Leaf()));  //= default two default leaf

        Tree broken = new Node(null, 0, null);
        System.out.println(nulls(null) + " " + nulls(broken) + " " + catchesNull(broken));  //= thrown thrown left is null
        switch (broken) { case Node(Leaf, _, _): System.out.println("wrong"); }  //~ warning does not match `Leaf`
        try {
            switch ((Tree) null) { default: System.out.println("wrong"); }
        } catch (NullPointerException thrown) {
            System.out.println("line " + thrown.getStackTrace()[0].getLineNumber());  //= line 108
        }
    }
}
