package ablej.plugin;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** One run of {@code ablej prepare}, which translates what javac cannot read. */
public final class Preparation {
    private final File module;
    private final List<String> arguments = new ArrayList<>();
    private final List<String> javacArguments = new ArrayList<>();

    /** The translations of {@code module} go to the package tree {@code tree} in {@code folder}. */
    public Preparation(File module, File folder, String tree) {
        this.module = module;
        Collections.addAll(arguments, "prepare", "--module", module.getPath());
        Collections.addAll(arguments, "-d", folder.getPath(), "--tree", tree);
    }

    /** Leaves the level and the paths under this name, for {@code ablej check} and editors. */
    public void record(String name) {
        arguments.add("--record=" + name);
    }

    /** Names the folders that hold the sources. */
    public void roots(Collection<?> folders) {
        folders.forEach(folder -> arguments.add("--root=" + folder));
    }

    /** Adds options or sources to javac's command line. */
    public void add(Collection<?> words) {
        words.forEach(word -> javacArguments.add(word.toString()));
    }

    /** Adds one of javac's options, unless its value is null or empty. */
    public void option(String name, Object value) {
        if (value != null && !value.toString().isEmpty()) {
            Collections.addAll(javacArguments, name, value.toString());
        }
    }

    /** Adds one of javac's options, unless its path is null or empty. */
    public void path(String name, Collection<?> entries) {
        if (entries != null) {
            option(name, entries.stream().map(Object::toString)
                .collect(Collectors.joining(File.pathSeparator)));
        }
    }

    /** Adds a class path. Even an empty one is named, or {@code CLASSPATH} would count. */
    public void classPath(Collection<?> entries) {
        Collections.addAll(javacArguments, "-classpath", "");
        path("-classpath", entries);
    }

    /** Runs it, with the class library and the javac of {@code jdk}. */
    public Outcome run(File executable, File jdk) throws IOException {
        List<String> words = new ArrayList<>(arguments);
        words.add("--executable=" + executable.getAbsolutePath());
        words.add("--");
        words.addAll(javacArguments);

        // A file has no limit on its length, and keeps the names that the locale lacks.
        Path argumentFile = Files.createTempFile("ablej-", ".arguments");
        Path log = Files.createTempFile("ablej-", ".log");
        try {
            List<String> lines =
                words.stream().map(Preparation::quoted).collect(Collectors.toList());
            Files.write(argumentFile, lines, StandardCharsets.UTF_8);

            ProcessBuilder command =
                new ProcessBuilder(executable.getAbsolutePath(), "@" + argumentFile);
            command.directory(module).redirectErrorStream(true).redirectOutput(log.toFile());
            command.environment().put("JAVA_HOME", jdk.getPath());
            int status = waitFor(command.start());
            return new Outcome(status, new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
        } finally {
            Files.deleteIfExists(argumentFile);
            Files.deleteIfExists(log);
        }
    }

    private static int waitFor(Process process) throws IOException {
        try {
            process.getOutputStream().close();
            return process.waitFor();
        } catch (InterruptedException cancelled) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the build was cancelled");
        }
    }

    private static String quoted(String word) {
        String escaped = word.replace("\\", "\\\\").replace("\"", "\\\"");
        return '"' + escaped.replace("\n", "\\n").replace("\r", "\\r") + '"';
    }

    /** How a run ended. */
    public static final class Outcome {
        public final boolean succeeded;
        /** The errors and warnings in javac's form, without a final line end. */
        public final String messages;

        Outcome(int status, String printed) {
            String text = printed.trim();
            succeeded = status == 0;
            messages = text.isEmpty() && !succeeded ? "ablej ended with status " + status : text;
        }
    }
}
