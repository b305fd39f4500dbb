// differs with: exprblock, tables
class Off {
    int one = ({ return 1; });  //~ error needs `--features exprblock`
}
