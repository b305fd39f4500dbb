package app;

class Check {
    complex half = Offset.value() / 2;
}
