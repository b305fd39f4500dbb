package bookings.web;

import bookings.domain.Stay;
import bookings.store.Bookings;
import bookings.store.Databases;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.logging.Level;
import lombok.RequiredArgsConstructor;
import lombok.Value;
import lombok.extern.java.Log;

/** {@code POST /GUEST/ARRIVAL/DEPARTURE} books a room, and {@code GET /GUEST} gives a bill. */
@Log
@RequiredArgsConstructor
public class Server {
    private final Bookings bookings;

    @Value
    private static class Answer {
        int status;
        String text;
    }

    public static void main(String[] arguments) throws IOException, SQLException {
        HttpServer server = new Server(new Bookings(Databases.fresh())).start(8080);
        log.info("Listening on " + server.getAddress());
    }

    /** Listens on this machine alone. Port 0 stands for any that is free. */
    public HttpServer start(int port) throws IOException {
        HttpServer server =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", this::handle);
        server.start();
        return server;
    }

    private void handle(HttpExchange exchange) throws IOException {
        Answer answer;
        try {
            String[] path = exchange.getRequestURI().getPath().substring(1).split("/");
            answer = answer(exchange.getRequestMethod(), path);
        } catch (DateTimeParseException wrong) {
            answer = new Answer(400, wrong.getParsedString() + " is no date");
        } catch (SQLException failure) {
            log.log(Level.SEVERE, "The database failed", failure);
            answer = new Answer(500, "try again later");
        }

        byte[] body = answer.text().getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(answer.status(), body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private Answer answer(String method, String[] path) throws SQLException {
        if (method.equals("GET") && path.length == 1) {
            return new Answer(200, path[0] + " owes " + bookings.billOf(path[0]));
        }
        if (!method.equals("POST") || path.length != 3) {
            return new Answer(404, "there is no such request");
        }

        Stay stay = Stay.builder()
            .guest(path[0])
            .arrival(LocalDate.parse(path[1]))
            .departure(LocalDate.parse(path[2]))
            .build();
        if (stay.nights() < 1) {
            return new Answer(400, "a stay needs a night");
        }
        return bookings.book(stay)
            .map(room -> new Answer(201, "room " + room.number() + " at " + room.rate()))
            .orElse(new Answer(409, "no room is free"));
    }
}
