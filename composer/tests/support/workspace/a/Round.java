package a;
public record Round(double size) implements Shape { static final int K = Limits.LOW; }
