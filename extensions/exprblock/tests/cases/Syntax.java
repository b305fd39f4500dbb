// features: exprblock
class Syntax {
    int call() { return Math.abs({ return 1; }); }      //~ error found `{`
    int fine() { return Math.abs(({ return 1; })); }
    int open() { return ({ return 1; } + 2); }          //~ error expected `)`, found `+`
}
