package ablej.runtime;

/** A statement as one database gets it: its text, and the value of each parameter. */
public final class JdbcText {
    private static final String VARIABLE = "@ABLEJ_";

    final StringBuffer out = new StringBuffer();
    final JdbcDialect dialect;
    /** Whether a warning of the database can say that the answer is wrong. */
    boolean heedsWarnings;
    /** Whether it is a query for this very database, whose lenient conversions its author wants. */
    boolean isLenient;
    /** Whether the statement must be undone after a warning that counts. */
    boolean isGuarded;
    /**
     * H2 loses the parameters of a statement with a recursion in it, and keeps session variables.
     */
    boolean usesVariables;
    /** Whether the text depends on more than the types of the values. */
    boolean dependsOnValues;
    /** The long lists that Derby reads from tables. */
    JdbcListTable tables;

    private Parameter[] parameters = new Parameter[8];
    private int count;

    private static final class Parameter {
        JdbcValue value;
        /** Which of the statement's Java values it is, or -1 if the plan supplies it. */
        int source;
        /** The letter of its hole in the plan. */
        char kind;
        String castTo;
    }

    JdbcText(JdbcDialect dialect) { this.dialect = dialect; }

    /** Appends a parameter, as the hole of this kind has it. */
    void add(char kind, JdbcValue value, int source) {
        Parameter parameter = new Parameter();
        parameter.value = value;
        parameter.source = source;
        parameter.kind = kind;
        parameter.castTo = castFor(kind, value);

        if (count == parameters.length) {
            Parameter[] larger = new Parameter[2 * count];
            System.arraycopy(parameters, 0, larger, 0, count);
            parameters = larger;
        }
        parameters[count++] = parameter;

        String place = usesVariables ? VARIABLE + count : "?";
        out.append(parameter.castTo == null ? place
                                            : "CAST(" + place + " AS " + parameter.castTo + ")");
    }

    String castFor(char kind, JdbcValue value) {
        if (kind == 'c' || isUntyped(kind) || (kind == 'p' && value.isSentWithItsType())) {
            return null;
        }
        return kind == 'z' ? "TIMESTAMP WITH TIME ZONE" : dialect.typeOf(value);
    }

    private boolean isUntyped(char kind) {
        return kind == 'u' || (kind == 'a' && dialect.is(JdbcDialect.POSTGRESQL));
    }

    boolean canBeBatched() { return !usesVariables && !isGuarded && tables == null; }

    /** Takes the next values of a batch, if it is sure that they need this same text. */
    boolean takeValues(JdbcValue[] values) {
        if (dependsOnValues) return false;

        for (int i = 0; i < count; i++) {
            Parameter parameter = parameters[i];
            if (parameter.source < 0) continue;

            parameter.value = values[parameter.source];
            String castTo = castFor(parameter.kind, parameter.value);
            if (castTo == null ? parameter.castTo != null : !castTo.equals(parameter.castTo)) {
                return false;
            }
        }
        return true;
    }

    void bind(java.sql.PreparedStatement statement) throws java.sql.SQLException {
        if (!usesVariables) bindFirst(statement, count);
    }

    void bindFirst(java.sql.PreparedStatement statement, int number) throws java.sql.SQLException {
        for (int i = 0; i < number; i++) {
            JdbcValue value = parameters[i].value;
            dialect.bind(statement, i + 1, isUntyped(parameters[i].kind) ? value.untyped() : value);
        }
    }

    /** Sends the values that do not travel as the statement's own parameters. */
    void stage(java.sql.Connection connection) throws java.sql.SQLException {
        for (int i = 0; usesVariables && i < count; i++) {
            String assignment = "SET " + VARIABLE + (i + 1) + " = ?";
            java.sql.PreparedStatement statement = connection.prepareStatement(assignment);
            try {
                dialect.bind(statement, 1, parameters[i].value);
                statement.executeUpdate();
            } finally {
                statement.close();
            }
        }

        for (JdbcListTable table = tables; table != null; table = table.next) {
            table.create(connection, dialect);
        }
    }

    void unstage(java.sql.Connection connection) throws java.sql.SQLException {
        for (; tables != null; tables = tables.next) tables.drop(connection);
    }

    /** Takes this ending off the text, if it has it. */
    boolean removeEnding(String ending) {
        int start = out.length() - ending.length();
        boolean hasIt = start >= 0 && out.substring(start).equals(ending);
        if (hasIt) out.setLength(start);
        return hasIt;
    }

    public String toString() { return out.toString(); }
}
