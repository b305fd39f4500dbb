package roundtrip;

/** A trip that did not come back as it left. The message says how, and needs no stack trace. */
final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    Failure(String message) {
        super(message);
    }
}
