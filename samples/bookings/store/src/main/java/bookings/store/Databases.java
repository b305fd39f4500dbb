package bookings.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import lombok.experimental.UtilityClass;
import org.h2.jdbcx.JdbcDataSource;

/** Makes databases in memory. For one that lasts, Flyway would run the same scripts. */
@UtilityClass
public class Databases {
    private final List<String> MIGRATIONS =
        List.of("V1__rooms_and_bookings", "V2__keep_the_agreed_price", "V3__first_rooms");

    public DataSource fresh() throws SQLException {
        JdbcDataSource database = new JdbcDataSource();
        database.setURL("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
        try (Connection db = database.getConnection(); Statement script = db.createStatement()) {
            for (String name : MIGRATIONS) {
                script.execute("RUNSCRIPT FROM 'classpath:/db/migration/" + name + ".sql'");
            }
        }
        return database;
    }
}
