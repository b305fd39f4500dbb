// features: autoboxing
public class Appending {
    public static void main(String[] args) {
        Object[] parts = {1};
        int at = 0;
        parts[at++] += "st";
        System.out.println(parts[0] + " " + at); //= 1st 1
    }
}
