// features: dataflow,foreach
// flags: --optimize
// Each assignment marked `lacks` is gone from the translation. To see why:
//     ablej --features dataflow,foreach explain --view cfg samples/DeadStores.java
public class DeadStores {
    static int log(String message) {
        System.out.println(message);
        return message.length();
    }

    public static void main(String[] args) {
        String current = "nothing";  // stays: the handler may read it
        int total = 0;
        int length = log("adding up");  // the call stays  //~ lacks =
        try {
            for (String word : new String[] {"3", "4", "five"}) {
                int number = 0;  // overwritten at once  //~ lacks =
                current = word;
                number = Integer.parseInt(word);
                total += number;
            }
            current = "all";  // nothing can throw after this  //~ lacks =
        } catch (NumberFormatException e) {
            log("stopped at " + current);
        } finally {
            log("total " + total);
        }
    }
}
//= adding up
//= stopped at five
//= total 7
