// features: tour
// source: 8
class PlaceErrors {
    void f(Box box) {
        box.size = 1; //~ error only a variable
        box.size++; //~ error only a variable
        box.label += "x"; //~ error label
        int n = (box.label = 3); //~ error String
    }

    interface Box { int getSize(); void setLabel(String label); }
}
