// features: foreach
class NewerJavac extends java.util.Date {
    final int size;
    NewerJavac() { int early = this.size; this.size = early; }      //~ warning a newer javac refuses
    public int compareTo(Object other) { return 0; }                //~ warning can override `Date.compareTo(Object)`
    int order(Object other) { return "".compareTo(other); }         //~ warning can call `String.compareTo(Object)`
    int enum, _;                                                    //~ warning `enum` is a name //~ warning `_` is a name
    class record { }                                                //~ warning `record` is a name
    int refused = "so that no javac is asked";                      //~ error expected `int`
}
