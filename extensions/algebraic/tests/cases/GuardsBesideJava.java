// features: algebraic
// source: 25
// From level 21 Java has guards of its own, and `when` is still a name.
public class GuardsBesideJava {
    algebraic class Light { case Off; case On(int level); }

    static String show(Object value, boolean isDark) {
        return switch (value) {
            case String when when when.isEmpty() -> "empty";
            case String when -> when;
            case Light light when !isDark -> switch (light) {
                case Off when isDark -> "never";
                case On(level) when level > 5 -> "bright";
                case On(_) when !isDark -> "dim";
                case Off(), On(_) -> "off";
            };
            default -> "dark";
        };
    }

    public static void main(String[] args) {
        System.out.println(show("", true) + " " + show("text", true) + " " + show(new Off(), true)); //= empty text dark
        System.out.println(show(new On(9), false) + " " + show(new On(1), false) + " " + show(new Off(), false)); //= bright dim off
    }
}
