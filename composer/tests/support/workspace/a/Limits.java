package a;
public interface Limits { int LOW = 1, HIGH = LOW + 1; String NAME = "n"; }
