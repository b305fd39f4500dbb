// features: tables
class Syntax {
    boolean noEntries(boolean a) { return table (a : ); }           //~ error found `)`
    boolean fine(boolean a) { return table (a : T); }
    boolean noComma(boolean a) { return table (a : T a : F); }      //~ error found `:`
}
