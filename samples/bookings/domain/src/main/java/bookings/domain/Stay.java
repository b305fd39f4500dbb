package bookings.domain;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import lombok.Builder;
import lombok.NonNull;
import lombok.Value;

/** What a guest asks for. The room is free again on the day of departure. */
@Value
@Builder(toBuilder = true)
public class Stay {
    @NonNull String guest;
    @NonNull LocalDate arrival;
    @NonNull LocalDate departure;

    public long nights() {
        return ChronoUnit.DAYS.between(arrival, departure);
    }

    /** Every seventh night is free. */
    public money priceIn(Room room) {
        return room.rate() * nights() - room.rate() * (nights() / 7);
    }
}
