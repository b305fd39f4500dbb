package ablej.runtime;

/** Makes and joins exceptions, in the ways that Java 1.4 lacks. */
public final class JdbcFailures {
    private static final java.lang.reflect.Method ADD_SUPPRESSED =
            JdbcReflection.method("java.lang.Throwable", "addSuppressed", "java.lang.Throwable");

    private JdbcFailures() {}

    static java.sql.SQLException of(String message, String state, Throwable cause) {
        java.sql.SQLException failure = new java.sql.SQLException(message, state);
        failure.initCause(cause);
        return failure;
    }

    /** Attaches a failure to clean up to the exception that is on its way, if that is known. */
    static void suppress(Throwable cause, Throwable failure) {
        if (cause != null && cause != failure && ADD_SUPPRESSED != null) {
            JdbcReflection.invokeUnchecked(ADD_SUPPRESSED, cause, new Object[] {failure});
        }
    }

    /** For a stream, whose methods can throw no SQLException. */
    public static RuntimeException unchecked(java.sql.SQLException cause) {
        RuntimeException failure = new IllegalStateException(cause.getMessage());
        failure.initCause(cause);
        return failure;
    }
}
