// features: exprblock
// source: 25
public class Early {
    int x;

    Early() { int y = ({ x = 1; return 2; }); this.x = y + ({ int n = 3; return n; }); super(); }

    public static void main(String[] args) {
        System.out.println(new Early().x + " " + ({ enum Level { LOW } return Level.LOW; }).name()); //= 5 LOW
    }
}
