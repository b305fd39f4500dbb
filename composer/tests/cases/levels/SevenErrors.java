// source: 7
import java.io.*;
import java.util.*;

class SevenErrors {
    void resources() {
        try (String text = "") { }                            //~ error not `AutoCloseable`
    }
    void closes(Reader source) {
        try (Reader in = source) { }                          //~ error IOException
    }
    void catches(Reader in) {
        try { in.read(); } catch (EOFException | IOException e) { } //~ error already caught
    }
    void assigns(Reader in) {
        try { in.read(); } catch (IOException | Error e) { e = null; } //~ error `e`
    }
    void labels(String word) {
        switch (word) { case "a": case "a": }                 //~ error case
    }
    @SafeVarargs <T> void open(T... all) { }                  //~ error cannot be overridden
    Object anonymous = new ArrayList<>() { };                 //~ error --source 9
}
