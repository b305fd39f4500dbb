package ablej.runtime;

/** What older translations call in place of JdbcRow. */
public final class SqlRow extends JdbcRow {
    SqlRow(JdbcRow row) { super(row); }
}
