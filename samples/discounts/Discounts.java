// features: nullness,sql,nullsafe,bignum
// source: 17
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import tables from "schema.sql" dialect postgresql;

/**
 * A null that four features hand on, none of which knows the others. It starts in a column, passes
 * `?.` and a record, and is dereferenced by the rule that gives `*` its meaning on decimals.
 */
@NullMarked
public class Discounts {
    record Labelled<T extends @Nullable Object>(String label, T value) { }

    static void print(Connection db, BigDecimal price) throws SQLException {
        for (row customer : using db query { SELECT name, discount_percent FROM customers }) {
            var rate = new Labelled<>(customer.name, customer.discount_percent?.movePointLeft(2));
            System.out.println(rate.label().strip());
            System.out.println((rate.value() ?: BigDecimal.ZERO) * price);
            System.out.println(rate.value() * price); //~ warning `rate.value()` may be null
        }
    }
}

// A project imports these two from org.jspecify.annotations.
@interface NullMarked { }
@Target(ElementType.TYPE_USE) @interface Nullable { }
