import com.sun.source.util.JavacTask;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Takes javac's arguments, analyses the files again and again in one JVM, and prints the best time in milliseconds. */
class Warm {
    static final int MOST_ROUNDS = 10, FEWEST_ROUNDS = 3;
    static final long PATIENCE_NANOSECONDS = 45_000_000_000L;

    public static void main(String[] arguments) throws Exception {
        List<String> options = new ArrayList<>(), files = new ArrayList<>();
        for (String argument : arguments) (argument.endsWith(".java") ? files : options).add(argument);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        long best = Long.MAX_VALUE, end = System.nanoTime() + PATIENCE_NANOSECONDS;
        for (int round = 0; round < FEWEST_ROUNDS || (round < MOST_ROUNDS && System.nanoTime() < end); round++) {
            long start = System.nanoTime();
            try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, null)) {
                var sources = manager.getJavaFileObjectsFromStrings(files);
                ((JavacTask) compiler.getTask(null, manager, ignored -> { }, options, null, sources)).analyze();
            }
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.println(best / 1e6);
    }
}
