// features: exprblock,foreach,complex
public class WithLoops {
    complex turn = complex(0, 1);

    complex spin(complex[] points) {
        complex sum = 0;
        for (complex point : ({ return points; }))
            sum += ({
                complex turned = point;
                for (int step : new int[] {1, 2}) turned *= ({ return step * this.turn; });
                this.turn *= 1;
                return turned + sum - sum;
            });
        return sum;
    }

    public static void main(String[] args) {
        System.out.println(new WithLoops().spin(new complex[] {1, complex(2, 1)}));  //= -6.0-2.0i
        complex widened = ({ return 2; });
        System.out.println(({ return widened; }).real() + " " + ({ return widened * 2; }));  //= 2.0 4.0+0.0i
        new Object() {
            complex z = 1;
            void add(complex[] all) {
                for (complex z : all) System.out.println(({ this.z += z; return this.z; }));  //= 1.0+3.0i
            }
        }.add(new complex[] {complex(0, 3)});
    }
}
