import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** Gives each file of a list to javac and to ecj on its own, in one JVM, and prints how many errors each reports. */
public class ErrorCounts {
    public static void main(String[] args) throws IOException {
        System.setProperty("jdt.compiler.useSingleThread", "true");
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        List<String> javacFlags = Arrays.asList("-nowarn", "-proc:none", "-d", "classes", "-cp", "base");
        for (String file : Files.readAllLines(Paths.get("files"))) {
            DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
            javac.getTask(new StringWriter(), files, found, javacFlags, null, files.getJavaFileObjects(file)).call();
            long ofJavac = found.getDiagnostics().stream().filter(one -> one.getKind() == Diagnostic.Kind.ERROR).count();

            StringWriter report = new StringWriter();
            PrintWriter out = new PrintWriter(report);
            String[] ecjFlags = {"-1.4", "-source", "1.4", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-Xemacs", "-d", "none", "-cp", "base", file};
            BatchCompiler.compile(ecjFlags, out, out, null);
            long ofEcj = report.toString().lines().filter(line -> line.startsWith(file) && line.contains(": error: ")).count();
            System.out.println(ofJavac + " " + ofEcj);
        }
    }
}
