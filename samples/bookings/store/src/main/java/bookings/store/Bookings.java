package bookings.store;

import bookings.domain.Room;
import bookings.domain.Stay;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Optional;
import javax.sql.DataSource;
import lombok.RequiredArgsConstructor;
import tables from "../../../resources/db/migration" dialect h2;

/** The hotel's books. Each statement is checked against the migrations when the module is built. */
@RequiredArgsConstructor
public class Bookings {
    private final DataSource pool;

    /** Books the cheapest room that is free for the whole stay, if there is one. */
    public Optional<Room> book(Stay stay) throws SQLException {
        LocalDate first = stay.arrival();
        LocalDate last = stay.departure();
        transaction (connection db = pool) {
            for (row free : using db query {
                SELECT number, rate_cents FROM rooms
                WHERE NOT EXISTS (
                    SELECT 1 FROM bookings
                    WHERE room = number AND arrival < :last AND departure > :first)
                ORDER BY rate_cents LIMIT 1
            }) {
                Room chosen = new Room(free.number, (money) free.rate_cents);
                long price = (long) stay.priceIn(chosen);
                using db update {
                    INSERT INTO bookings (room, guest, arrival, departure, price_cents)
                    VALUES (:(chosen.number()), :(stay.guest()), :first, :last, :price)
                };
                return Optional.of(chosen);
            }
            return Optional.empty();
        }
    }

    /** What a guest owes for all their stays. */
    public money billOf(String name) throws SQLException {
        long cents = using pool query {
            SELECT CAST(COALESCE(SUM(price_cents), 0) AS BIGINT) FROM bookings WHERE guest = :name
        };
        return (money) cents;
    }
}
