package bookings.store;

import static org.junit.Assert.assertEquals;

import bookings.domain.Room;
import bookings.domain.Stay;
import java.sql.SQLException;
import java.time.LocalDate;
import org.junit.Before;
import org.junit.Test;

public class BookingsTest {
    private Bookings bookings;

    @Before
    public void open() throws SQLException {
        bookings = new Bookings(Databases.fresh());
    }

    /** The number of the room that a stay in May gets, or 0. */
    private int book(String guest, int arrival, int departure) throws SQLException {
        Stay stay = Stay.builder()
            .guest(guest)
            .arrival(LocalDate.of(2030, 5, arrival))
            .departure(LocalDate.of(2030, 5, departure))
            .build();
        return bookings.book(stay).map(Room::number).orElse(0);
    }

    @Test
    public void overlappingStaysGetOtherRoomsWhileThereAreAny() throws SQLException {
        assertEquals(1, book("Ada", 1, 4));
        assertEquals(2, book("Bo", 3, 5));
        assertEquals(0, book("Cy", 2, 4));
        assertEquals(1, book("Cy", 4, 6));
    }

    @Test
    public void aBillAddsUpTheGuestsStays() throws SQLException {
        book("Ada", 1, 3);
        book("Ada", 2, 3);
        book("Bo", 9, 10);
        assertEquals("281.00", "" + bookings.billOf("Ada"));
    }
}
