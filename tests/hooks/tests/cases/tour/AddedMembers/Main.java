// features: tour
// source: 8
public class Main {
    public static void main(String[] words) {
        Box<String> box = new Box<>("pens");
        System.out.println(box.content().length()); //= 4
    }
}
