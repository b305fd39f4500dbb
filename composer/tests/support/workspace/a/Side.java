package a;
public enum Side implements Shape { LEFT, RIGHT; public double size() { return 0; } }
