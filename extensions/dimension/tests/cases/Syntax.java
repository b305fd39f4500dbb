// features: dimension
class Syntax {
    Dim<double> missing;        //~ error expected `,`, found `>`
    void between() { int x = 1, y = 2; }
    Dim<double, L/T> divided;   //~ error found `/`
}
