// features: all
// flags: --optimize
// jars: h2
import table parts [ id INTEGER, mass DOUBLE ];

public class Together {
    public static void main(String[] args) throws Exception {
        connection db = "jdbc:h2:mem:together";
        db.createStatement().execute("CREATE TABLE parts (id INTEGER, mass DOUBLE)");
        Integer boxed = 1, none = null;
        Dim<double, M> weight = 2.5;
        int plain = 0;
        plain = 2;
        using db update { INSERT INTO parts VALUES (boxed, weight), (:(boxed + 1), :(weight * 2)), (none, :(complex(3, 4).abs())) };
        for (Integer n : using db query { SELECT id FROM parts ORDER BY id NULLS LAST }) System.out.println(n);
        //= 1
        //= 2
        //= null
        for (complex z : using db query { SELECT mass FROM parts WHERE id = :(({ int one = 1; return one; })) })
            System.out.println(z);  //= 2.5+0.0i
        System.out.println(({
            double sum = 0;
            for (row p : using db query { SELECT * FROM parts WHERE id <= plain OR id IS NULL })
                if (table (p.id == null : F)) sum += ({ return p.mass * p.id; });
            return sum;
        }));  //= 12.5
    }
}
