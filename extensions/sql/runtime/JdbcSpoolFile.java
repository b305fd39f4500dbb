package ablej.runtime;

/** The rows of a spool that do not fit in memory, in a temporary file that is written in blocks. */
public final class JdbcSpoolFile {
    private static final int BLOCK = 1 << 20;
    private static final byte NULL = 0, WHOLE = 1, FLOATING = 2, TRUTH = 3, DATE = 4, TIME = 5;
    private static final byte TIMESTAMP = 6, ARRAY = 7, BYTES = 8, DECIMAL = 9, HUGE = 10,
                              TEXT = 11;

    private java.nio.ByteBuffer block = java.nio.ByteBuffer.allocate(512);
    private java.io.File path;
    private java.io.RandomAccessFile file;
    private boolean isReading;

    void add(JdbcRow row) throws java.sql.SQLException {
        try {
            write(row);
            if (block.position() >= BLOCK) flush();
        } catch (java.io.IOException cause) {
            String message = "cannot keep the rows in a temporary file: " + cause.getMessage();
            throw JdbcFailures.of(message, "58030", cause);
        }
    }

    /** Fills the row with the next one, if there is one. */
    boolean next(JdbcRow row) throws java.sql.SQLException {
        try {
            if (!isReading) rewind();
            while (!block.hasRemaining() && file != null && file.getFilePointer() < file.length()) {
                int length = file.readInt();
                byte[] bytes = length <= block.capacity() ? block.array() : new byte[length];
                block = java.nio.ByteBuffer.wrap(bytes, 0, length);
                file.readFully(bytes, 0, length);
            }

            boolean hasRow = block.hasRemaining();
            if (hasRow) read(row);
            return hasRow;
        } catch (java.io.IOException cause) {
            String message =
                    "cannot read the rows back from a temporary file: " + cause.getMessage();
            throw JdbcFailures.of(message, "58030", cause);
        }
    }

    private void rewind() throws java.io.IOException {
        isReading = true;
        if (file != null) {
            flush();
            file.seek(0);
        }
        block = java.nio.ByteBuffer.wrap(block.array(), 0, block.position());
    }

    void close() {
        try {
            if (file != null) file.close();
        } catch (java.io.IOException harmless) {
            return;
        } finally {
            if (path != null) path.delete();
        }
    }

    private void flush() throws java.io.IOException {
        if (file == null) open();
        file.writeInt(block.position());
        file.write(block.array(), 0, block.position());
        block = java.nio.ByteBuffer.wrap(block.array());
    }

    /** Where the system can, the file has no name once it is open. */
    private void open() throws java.io.IOException {
        path = create();
        file = new java.io.RandomAccessFile(path, "rw");
        if (path.delete()) path = null;
    }

    /** Where the library can, only the owner may open the file. */
    private static java.io.File create() throws java.io.IOException {
        String parameters =
                "java.lang.String java.lang.String [Ljava.nio.file.attribute.FileAttribute;";
        java.lang.reflect.Method create =
                JdbcReflection.method("java.nio.file.Files", "createTempFile", parameters);
        if (create == null) return java.io.File.createTempFile("ablej", ".rows");

        Object noAttributes = java.lang.reflect.Array.newInstance(
                create.getParameterTypes()[2].getComponentType(), 0);
        try {
            Object[] arguments = {"ablej", ".rows", noAttributes};
            return new java.io.File(
                    JdbcReflection.invokeUnchecked(create, null, arguments).toString());
        } catch (IllegalStateException refused) {
            throw new java.io.IOException(refused.getMessage());
        }
    }

    private java.nio.ByteBuffer room(int bytes) {
        if (block.remaining() < bytes) {
            int capacity = Math.max(2 * block.capacity(), block.position() + bytes);
            block = java.nio.ByteBuffer.allocate(capacity).put(block.array(), 0, block.position());
        }
        return block;
    }

    private void write(JdbcRow row) throws java.io.IOException {
        for (int i = 0; i < row.objects.length; i++) {
            Object object = row.objects[i];
            room(16);
            if (object == null) {
                block.put(NULL);
            } else if (JdbcRow.isMark(object)) {
                block.put(object == JdbcRow.WHOLE         ? WHOLE
                                : object == JdbcRow.TRUTH ? TRUTH
                                                          : FLOATING);
                block.putLong(row.numbers[i]);
            } else {
                writeObject(object);
            }
        }
    }

    /** A value of java.time comes back as text, which a row converts just as well. */
    private void writeObject(Object object) throws java.io.IOException {
        if (object instanceof java.sql.Timestamp) {
            java.sql.Timestamp time = (java.sql.Timestamp) object;
            block.put(TIMESTAMP).putLong(time.getTime()).putInt(time.getNanos());
        } else if (object instanceof java.util.Date) {
            block.put(object instanceof java.sql.Date ? DATE : TIME)
                    .putLong(((java.util.Date) object).getTime());
        } else if (object instanceof JdbcRow) {
            block.put(ARRAY).putInt(((JdbcRow) object).width());
            write((JdbcRow) object);
        } else if (object instanceof byte[]) {
            writeBytes(BYTES, (byte[]) object);
        } else {
            byte tag = object instanceof java.math.BigInteger ? HUGE
                    : object instanceof Number                ? DECIMAL
                                                              : TEXT;
            writeBytes(tag, object.toString().getBytes("UTF-8"));
        }
    }

    private void writeBytes(byte tag, byte[] bytes) {
        room(5 + bytes.length).put(tag).putInt(bytes.length).put(bytes);
    }

    private JdbcRow read(JdbcRow row) throws java.io.IOException {
        for (int i = 0; i < row.objects.length; i++) {
            byte tag = block.get();
            if (tag == WHOLE) row.setNumber(i, block.getLong(), JdbcRow.WHOLE);
            else if (tag == FLOATING) row.setNumber(i, block.getLong(), JdbcRow.FLOATING);
            else if (tag == TRUTH) row.setNumber(i, block.getLong(), JdbcRow.TRUTH);
            else row.objects[i] = readObject(tag);
        }
        return row;
    }

    private Object readObject(byte tag) throws java.io.IOException {
        switch (tag) {
            case NULL: return null;
            case DATE: return new java.sql.Date(block.getLong());
            case TIME: return new java.sql.Time(block.getLong());
            case ARRAY: return read(new JdbcRow(block.getInt()));
            case TIMESTAMP:
                java.sql.Timestamp time = new java.sql.Timestamp(block.getLong());
                time.setNanos(block.getInt());
                return time;
            default:
                byte[] bytes = new byte[block.getInt()];
                block.get(bytes);
                if (tag == BYTES) return bytes;

                String text = new String(bytes, "UTF-8");
                if (tag == HUGE) return new java.math.BigInteger(text);
                return tag == DECIMAL ? new java.math.BigDecimal(text) : (Object) text;
        }
    }
}
