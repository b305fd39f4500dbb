package ablej.runtime;

/** Rows that are all written and then all read. The first megabyte stays in memory, and the rest goes to a file. */
public final class SqlSpool {
    private static final int BLOCK = 1 << 20;

    private java.nio.ByteBuffer block = java.nio.ByteBuffer.allocate(512);
    private java.io.File path;
    private java.io.RandomAccessFile file;
    private boolean isReading;

    /** Gives the row's size in bytes. */
    int add(SqlValue[] row) throws java.sql.SQLException {
        int start = block.position();
        write(row);
        int size = block.position() - start;
        if (block.position() >= BLOCK) flush();
        return size;
    }

    /** The next row, or null. */
    SqlValue[] next() throws java.sql.SQLException {
        try {
            if (!isReading) {
                isReading = true;
                if (file != null) flush();
                if (file != null) file.seek(0);
                block = java.nio.ByteBuffer.wrap(block.array(), 0, block.position());
            }
            while (!block.hasRemaining() && file != null && file.getFilePointer() < file.length()) {
                int length = file.readInt();
                block = java.nio.ByteBuffer.wrap(length <= block.capacity() ? block.array() : new byte[length], 0, length);
                file.readFully(block.array(), 0, length);
            }
            return block.hasRemaining() ? read() : null;
        } catch (java.io.IOException cause) {
            throw Sql.failure("cannot read the rows back from a temporary file: " + cause.getMessage(), "58030", cause);
        }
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

    private void flush() throws java.sql.SQLException {
        try {
            if (file == null) open();
            file.writeInt(block.position());
            file.write(block.array(), 0, block.position());
            block = java.nio.ByteBuffer.wrap(block.array());
        } catch (java.io.IOException cause) {
            throw Sql.failure("cannot keep the rows in a temporary file: " + cause.getMessage(), "58030", cause);
        }
    }

    /** Where the library can, only the owner may open the file. Where the system can, it has no name once it is open. */
    private void open() throws java.io.IOException {
        Object[] arguments = {"ablej", ".rows", null};
        java.lang.reflect.Method create = SqlReflection.factory("java.nio.file.Files", "createTempFile", arguments);
        try {
            if (create != null) arguments[2] = java.lang.reflect.Array.newInstance(create.getParameterTypes()[2].getComponentType(), 0);
            path = create == null ? java.io.File.createTempFile("ablej", ".rows")
                    : new java.io.File(SqlReflection.invoke(create, null, arguments).toString());
        } catch (IllegalStateException refused) {
            throw new java.io.IOException(refused.getMessage());
        }
        file = new java.io.RandomAccessFile(path, "rw");
        if (path.delete()) path = null;
    }

    private java.nio.ByteBuffer room(int bytes) {
        if (block.remaining() < bytes) {
            java.nio.ByteBuffer larger = java.nio.ByteBuffer.allocate(Math.max(2 * block.capacity(), block.position() + bytes));
            block = larger.put(block.array(), 0, block.position());
        }
        return block;
    }

    private void write(SqlValue[] values) {
        room(4).putInt(values.length);
        for (int i = 0; i < values.length; i++) {
            SqlValue value = values[i];
            Object object = value.object;
            room(16).put((byte) (value.isNull ? -value.type : value.type));
            if (value.isNull) continue;
            if (object == null) block.putLong(value.type == SqlValue.DOUBLE ? Double.doubleToLongBits(value.floating) : value.integer);
            else if (object instanceof java.util.Date) block.putLong(((java.util.Date) object).getTime());
            else if (object instanceof SqlValue[]) write((SqlValue[]) object);
            else if (object instanceof byte[]) write((byte[]) object);
            else write(utf8(object.toString()));
            if (object instanceof java.sql.Timestamp) block.putInt(((java.sql.Timestamp) object).getNanos());
        }
    }

    private void write(byte[] bytes) { room(4 + bytes.length).putInt(bytes.length).put(bytes); }

    private static byte[] utf8(String text) {
        try {
            return text.getBytes("UTF-8");
        } catch (java.io.UnsupportedEncodingException impossible) {
            throw new IllegalStateException(impossible.toString());
        }
    }

    private SqlValue[] read() throws java.io.IOException {
        SqlValue[] values = new SqlValue[block.getInt()];
        for (int i = 0; i < values.length; i++) {
            byte tag = block.get();
            values[i] = tag < 0 ? new SqlValue((char) -tag, null) : read((char) tag);
        }
        return values;
    }

    private SqlValue read(char type) throws java.io.IOException {
        switch (type) {
            case SqlValue.BOOLEAN: case SqlValue.BIGINT: return new SqlValue(type, block.getLong(), 0);
            case SqlValue.DOUBLE: return SqlValue.of(Double.longBitsToDouble(block.getLong()));
            case SqlValue.DATE: return SqlValue.of(new java.sql.Date(block.getLong()));
            case SqlValue.TIME: return SqlValue.of(new java.sql.Time(block.getLong()));
            case SqlValue.LIST: return new SqlValue(type, read());
            case SqlValue.TIMESTAMP:
                java.sql.Timestamp time = new java.sql.Timestamp(block.getLong());
                time.setNanos(block.getInt());
                return SqlValue.of(time);
            default:
                byte[] bytes = new byte[block.getInt()];
                block.get(bytes);
                if (type == SqlValue.BYTES) return SqlValue.of(bytes);
                String text = new String(bytes, "UTF-8");
                return new SqlValue(type, type == SqlValue.DECIMAL ? (Object) new java.math.BigDecimal(text) : text);
        }
    }
}
