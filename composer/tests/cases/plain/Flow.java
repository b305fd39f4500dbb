// features: all
// unchanged
import java.io.*;

public class Flow {
    static final byte SMALL = 100 + 27;
    static final char LETTER = 'a' + 1;
    static final String TEXT = "n" + 1 + LETTER + 2.0f;
    final int size;
    int[] cells[] = {{1, 2}, {}, new int[3],};

    Flow(boolean large) {
        if (large) { size = 10; return; }
        size = 1;
    }

    static int read(Reader in) throws IOException {
        int total;
        try {
            total = in.read();
            if (total < 0) throw new EOFException();
        } catch (EOFException end) {
            total = 0;
        } catch (RuntimeException bug) {
            throw bug;
        } finally {
            in.close();
        }
        return total;
    }

    static int search(int[][] rows, final int wanted) {
        final int found;
        int row = 0, column;
        outer:
        while (true) {
            for (column = 0; column < rows[row].length; column++) {
                if (rows[row][column] == wanted) break outer;
                if (rows[row][column] < 0) continue;
            }
            if (++row == rows.length) return -1;
        }
        found = row * 10 + column;
        return found;
    }

    static String kind(char c) {
        String kind;
        switch (c) {
            case LETTER:
            case TEXT == "n1b2.0" ? 'x' : 'y':
                int shared = 1;
                kind = "letter" + shared;
                break;
            case SMALL:
                shared = 2;
                return "small" + shared;
            default:
                kind = null;
        }
        return kind;
    }

    synchronized long mix(short s, float f) {
        long bits;
        boolean positive = s > 0 && (bits = s) != 0 ? bits > 1 : false;
        do { bits = s >>> 1; s -= 1.5; } while (positive && s > 0);
        synchronized (this) { bits ^= ~0x0FL & (long) f % 017; }
        assert bits != 0 : "zero";
        return -2147483648 + bits;
    }

    public static void main(String[] args) throws IOException {
        Flow flow = new Flow(args.length == 0);
        System.out.println(read(new StringReader("\u0041")) + " " + search(flow.cells, 2)); //= 65 1
        System.out.println(kind('x') + kind('\177') + flow.mix((short) 4, 2e1f) % flow.size); //= letter1small2-7
    }
}
