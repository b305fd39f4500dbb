package roundtrip;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The javac of this JVM, which stays warm from one trip to the next. */
final class Javac {
    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    private final String release;

    Javac(String release) {
        this.release = release;
    }

    /** The attributed trees of a folder that is known to compile. */
    List<Source> analyse(Path sources, String classPath) throws IOException {
        // The parser would otherwise join adjacent string literals into one tree.
        List<String> options = List.of("-XDallowStringFolding=false");
        JavacTask task = task(sources, classPath, options, new StringWriter());
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();

        Declarations declarations = new Declarations(task);
        List<Source> analysed = new ArrayList<>();
        for (CompilationUnitTree unit : units) {
            analysed.add(new Source(task, declarations, unit));
        }
        return analysed;
    }

    /**
     * Keeps the tables of local variables, so that a temporary shows as a difference. Line tables
     * are left out, since a rewritten expression's parts move within its lines.
     */
    void compile(Path sources, String classPath, Path classes) throws IOException, Failure {
        Files.createDirectories(classes);
        StringWriter messages = new StringWriter();
        List<String> options = List.of("-g:source,vars", "-d", classes.toString());
        if (!task(sources, classPath, options, messages).call()) {
            throw new Failure("javac refuses " + sources + "\n" + messages);
        }
    }

    private JavacTask task(Path sources, String classPath, List<String> more, StringWriter messages)
        throws IOException {
        List<String> options = new ArrayList<>(more);
        options.addAll(List.of("--release", release, "-nowarn", "-proc:none", "-cp", classPath));

        StandardJavaFileManager manager =
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        var files = manager.getJavaFileObjectsFromPaths(Folders.files(sources, ".java"));
        return (JavacTask) compiler.getTask(messages, manager, null, options, null, files);
    }
}
