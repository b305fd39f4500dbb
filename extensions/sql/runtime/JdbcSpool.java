package ablej.runtime;

/**
 * Rows that are all written and then all read. They stay in memory while all spools together take
 * less than a sixteenth of the heap, and the rest go to a file. Each spool has a megabyte besides.
 */
public final class JdbcSpool {
    private static final int MEGABYTE = 1 << 20;
    private static final int LARGEST_CHUNK = 1 << 13;
    private static long freeMegabytes = Runtime.getRuntime().maxMemory() / 16 / MEGABYTE;

    private final int width;
    private Chunk first, last;
    private int position;
    private long spareBytes = MEGABYTE;
    private int takenMegabytes;
    private JdbcSpoolFile file;

    /** The values of some rows, one row after another. */
    private static final class Chunk {
        JdbcRow values;
        int length;
        Chunk next;
    }

    JdbcSpool(int width) {
        this.width = width;
        first = last = chunk(4);
    }

    private Chunk chunk(int rows) {
        Chunk chunk = new Chunk();
        chunk.values = new JdbcRow(rows * width);
        return chunk;
    }

    private static synchronized boolean take(int megabytes) {
        boolean isGranted = megabytes <= freeMegabytes;
        if (isGranted) freeMegabytes -= megabytes;
        return isGranted;
    }

    private static synchronized void giveBack(int megabytes) { freeMegabytes += megabytes; }

    /** About how many bytes of the heap a row takes. */
    private static int size(JdbcRow row) {
        long size = 16L * row.objects.length;
        for (int i = 0; i < row.objects.length; i++) {
            Object object = row.objects[i];
            if (object instanceof String) size += 40 + 2L * ((String) object).length();
            else if (object instanceof byte[]) size += 16 + ((byte[]) object).length;
            else if (object instanceof JdbcRow) size += 48 + size((JdbcRow) object);
            else if (object != null && !JdbcRow.isMark(object)) size += 64;
        }
        return (int) Math.min(size, Integer.MAX_VALUE);
    }

    /** Copies a row, and gives its size in bytes. */
    int add(JdbcRow row) throws java.sql.SQLException {
        int size = size(row);
        if (file == null && size > spareBytes) findRoom(1 + size / MEGABYTE);
        if (file != null) {
            file.add(row);
            return size;
        }

        spareBytes -= size;
        if (last.length == last.values.width()) {
            last.next = chunk(Math.max(1, Math.min(2 * last.length, LARGEST_CHUNK) / width));
            last = last.next;
        }
        copy(row, 0, last.values, last.length);
        last.length += width;
        return size;
    }

    private void findRoom(int megabytes) throws java.sql.SQLException {
        if (take(megabytes)) {
            takenMegabytes += megabytes;
            spareBytes += (long) megabytes * MEGABYTE;
        } else {
            file = new JdbcSpoolFile();
        }
    }

    private void copy(JdbcRow from, int start, JdbcRow to, int target) {
        for (int i = 0; i < width; i++) {
            to.setNumber(target + i, from.numbers[start + i], from.objects[start + i]);
        }
    }

    /** Fills the row with the next one, if there is one. */
    boolean next(JdbcRow row) throws java.sql.SQLException {
        if (position == first.length && first.next != null) {
            first = first.next;
            position = 0;
        }
        if (position == first.length) return file != null && file.next(row);

        copy(first.values, position, row, 0);
        position += width;
        return true;
    }

    void close() {
        if (takenMegabytes > 0) giveBack(takenMegabytes);
        takenMegabytes = 0;
        if (file != null) file.close();
    }
}
