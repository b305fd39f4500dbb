package bookings.web;

import static org.junit.Assert.assertEquals;

import bookings.store.Bookings;
import bookings.store.Databases;
import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

public class ServerTest {
    private final HttpClient client =
        HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private HttpServer server;

    @Before
    public void start() throws Exception {
        server = new Server(new Bookings(Databases.fresh())).start(0);
    }

    @After
    public void stop() {
        server.stop(0);
    }

    private String ask(String method, String path) throws Exception {
        InetSocketAddress address = server.getAddress();
        String host = address.getAddress().getHostAddress();
        URI uri = new URI("http", null, host, address.getPort(), path, null, null);
        HttpRequest request =
            HttpRequest.newBuilder(uri).method(method, HttpRequest.BodyPublishers.noBody()).build();
        HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }

    @Test
    public void aBookingShowsOnTheBill() throws Exception {
        assertEquals("201 room 1 at 80.50", ask("POST", "/Ada/2030-05-01/2030-05-03"));
        assertEquals("200 Ada owes 161.00", ask("GET", "/Ada"));
    }

    @Test
    public void aWrongRequestIsRefused() throws Exception {
        assertEquals("400 May is no date", ask("POST", "/Ada/May/June"));
        assertEquals("400 a stay needs a night", ask("POST", "/Ada/2030-05-01/2030-05-01"));
    }
}
