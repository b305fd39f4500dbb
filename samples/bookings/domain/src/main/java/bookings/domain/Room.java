package bookings.domain;

import lombok.Value;

/** A room, and what it costs for one night. */
@Value
public class Room {
    int number;
    money rate;
}
