// features: exprblock
// differs with: tables
class Off {
    boolean on = table (true : T);  //~ error needs `--features tables`
}
