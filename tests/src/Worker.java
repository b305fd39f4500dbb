import java.io.*;
import java.lang.reflect.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.tools.ToolProvider;

/**
 * Runs javac, ecj and programs on request, so that each does not need a JVM of its own.
 *
 * A request is a line of words with NUL between them: the tool, then its arguments. The answer is a line with the
 * status and the lengths of the two outputs, and then those outputs.
 */
public class Worker {
    static final long PATIENCE_SECONDS = 300;
    static final int TIMED_OUT = 124;

    public static void main(String[] none) throws Exception {
        // With threads of its own, ecj spends most of each small run asleep.
        System.setProperty("jdt.compiler.useSingleThread", "true");
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        PrintStream answers = System.out;
        for (String line; (line = requests.readLine()) != null; ) {
            String[] words = line.split("\0", -1);
            ByteArrayOutputStream out = new ByteArrayOutputStream(), err = new ByteArrayOutputStream();
            System.setIn(new ByteArrayInputStream(new byte[0]));
            System.setOut(new PrintStream(out, true, "UTF-8"));
            System.setErr(new PrintStream(err, true, "UTF-8"));
            int status = serve(words[0], Arrays.copyOfRange(words, 1, words.length));
            byte[] printed = out.toByteArray(), reported = err.toByteArray();
            answers.print(status + " " + printed.length + " " + reported.length + "\n");
            answers.write(printed);
            answers.write(reported);
            answers.flush();
            if (status == TIMED_OUT) break;
        }
        Runtime.getRuntime().halt(0);
    }

    static int serve(String tool, String[] arguments) throws Exception {
        if (tool.equals("javac")) return ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments);
        if (tool.equals("ecj")) return ecj(arguments);
        return java(arguments[0], arguments[1]);
    }

    static int ecj(String[] arguments) throws Exception {
        Class<?> progress = Class.forName("org.eclipse.jdt.core.compiler.CompilationProgress");
        Method compile = Class.forName("org.eclipse.jdt.core.compiler.batch.BatchCompiler")
            .getMethod("compile", String[].class, PrintWriter.class, PrintWriter.class, progress);
        PrintWriter report = new PrintWriter(System.err);
        boolean accepted = (Boolean) compile.invoke(null, arguments, report, report, null);
        report.flush();
        return accepted ? 0 : 1;
    }

    static int java(String classes, String name) throws Exception {
        URL[] path = {new File(classes).toURI().toURL()};
        Properties properties = (Properties) System.getProperties().clone();
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            loader.setDefaultAssertionStatus(true);
            int[] status = {1};
            ThreadGroup group = new ThreadGroup("main");
            Thread main = new Thread(group, () -> status[0] = callMain(loader, name), "main");
            main.setContextClassLoader(loader);
            main.start();
            return awaitAll(group) ? status[0] : TIMED_OUT;
        } finally {
            System.setProperties(properties);
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    static int callMain(ClassLoader loader, String name) {
        try {
            Method main = Class.forName(name, true, loader).getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
            return 0;
        } catch (Throwable thrown) {
            thrown.printStackTrace();
            return 1;
        }
    }

    /** A program ends when the last of its threads that is no daemon does. */
    static boolean awaitAll(ThreadGroup group) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE_SECONDS * 1_000_000_000L;
        while (System.nanoTime() - deadline < 0) {
            Thread[] threads = new Thread[group.activeCount() + 16];
            Optional<Thread> running = Arrays.stream(threads, 0, group.enumerate(threads)).filter(t -> !t.isDaemon()).findAny();
            if (!running.isPresent()) return true;
            running.get().join(1000);
        }
        return false;
    }
}
