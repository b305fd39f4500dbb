import java.io.*;
import java.nio.file.*;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** Gives each file of a list to ecj on its own, in one JVM, and prints "ok" or its first error. */
public class Verdicts {
    public static void main(String[] args) throws IOException {
        // With threads of its own, ecj spends most of each small run asleep.
        System.setProperty("jdt.compiler.useSingleThread", "true");
        for (String file : Files.readAllLines(Paths.get("files"))) {
            StringWriter report = new StringWriter();
            PrintWriter out = new PrintWriter(report);
            String[] flags = {"-1.4", "-source", "1.4", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-Xemacs", "-d", "none", "-cp", "base", file};
            boolean accepted = BatchCompiler.compile(flags, out, out, null);
            System.out.println(accepted ? "ok" : report.toString().split("\\R")[0].replace(file, ""));
        }
    }
}
