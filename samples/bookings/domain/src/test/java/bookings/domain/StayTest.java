package bookings.domain;

import static org.junit.Assert.assertEquals;

import java.time.LocalDate;
import org.junit.Test;

public class StayTest {
    private static String priceOf(int nights) {
        LocalDate arrival = LocalDate.of(2030, 5, 1);
        LocalDate departure = arrival.plusDays(nights);
        Stay stay = Stay.builder().guest("Ada").arrival(arrival).departure(departure).build();
        return "" + stay.priceIn(new Room(1, (money) 80_50L));
    }

    @Test
    public void eachNightCostsTheRate() {
        assertEquals("483.00", priceOf(6));
    }

    @Test
    public void theSeventhNightIsFree() {
        assertEquals(priceOf(6), priceOf(7));
    }
}
