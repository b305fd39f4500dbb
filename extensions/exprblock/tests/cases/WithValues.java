// features: exprblock,autoboxing,dimension,rlp
public class WithValues {
    static class Base { String show(Integer n) { return "boxed " + n; } }

    static class Derived extends Base {
        Integer total = 0;
        Integer[] cells = {1, 2};
        String run(int n) { return ({ this.total += n; this.cells[total - n]++; return super.show(n) + " " + total + cells[0]; }); }
    }

    static Dim<double, a^2> square(Dim<double, a> x) { return ({ Dim<double, a^2> product = x * x; return product; }); }

    public static void main(String[] args) {
        System.out.println(new Derived().run(3));                       //= boxed 3 32
        Integer boxed = ({ return 4; });
        int plain = ({ return boxed; }) + 1;
        System.out.println(({ Integer own = boxed; own++; return own * plain; }));  //= 25
        new Base() {
            Integer total = 1;
            void add(Integer total) { System.out.println(({ this.total += total; return super.show(this.total++ + 0) + this.total; })); }
        }.add(2);                                                       //= boxed 34

        Dim<double, L> side = 3;
        Dim<double, L^2> area = ({ return square(side); });
        System.out.println((double) area);                              //= 9.0

        rlp<double> x = 2.0, y = 1.0;
        System.out.println(({ return sign(x - y); }) + " " + (double) ({ return x; }));  //= 1 2.0
    }
}
