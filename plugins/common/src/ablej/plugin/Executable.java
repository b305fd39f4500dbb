package ablej.plugin;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Locale;

/** The artifact that holds {@code ablej} for this platform, at the plugin's own version. */
public final class Executable {
    public static final String GROUP = "ablej";
    public static final String NAME = "ablej";
    /** Every platform's artifact has this extension, since a repository wants one. */
    public static final String EXTENSION = "exe";
    /** The build's property that names an installed {@code ablej}, to run in its place. */
    public static final String PROPERTY = "ablej.executable";

    private Executable() { }

    public static String version() {
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(
                Executable.class.getResourceAsStream("version.txt"), StandardCharsets.UTF_8))) {
            return reader.readLine();
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    /** The platform, by the names that os-maven-plugin has made usual. */
    public static String classifier() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).replace(" ", "");
        if (system.startsWith("windows")) {
            system = "windows";
        } else if (system.startsWith("mac")) {
            system = "osx";
        }

        String processor = System.getProperty("os.arch").toLowerCase(Locale.ROOT);
        if (processor.equals("amd64")) {
            processor = "x86_64";
        } else if (processor.equals("aarch64") || processor.equals("arm64")) {
            processor = "aarch_64";
        }
        return system + "-" + processor;
    }

    /** What to tell a user whose repositories lack the artifact. */
    public static String notFound() {
        return "No repository of this build has ablej " + version() + " for " + classifier()
            + ". Add the one that has the plugin, or name an installed ablej in the property "
            + PROPERTY + ".";
    }

    /**
     * Returns the file, made executable. If its repository is read-only, it returns a copy in
     * {@code spareFolder}.
     */
    public static File runnable(File file, File spareFolder) throws IOException {
        if (!file.isFile()) {
            throw new IOException("there is no file " + file);
        }
        if (file.canExecute() || (file.setExecutable(true) && file.canExecute())) {
            return file;
        }

        File copy = new File(spareFolder, file.getName());
        if (copy.length() != file.length() || copy.lastModified() < file.lastModified()) {
            // Another task may be running the old copy, so the new one is moved into place.
            Files.createDirectories(spareFolder.toPath());
            File draft = File.createTempFile("ablej", null, spareFolder);
            Files.copy(file.toPath(), draft.toPath(), StandardCopyOption.REPLACE_EXISTING);
            if (!draft.setExecutable(true)) {
                throw new IOException("cannot make " + draft + " executable");
            }
            Files.move(draft.toPath(), copy.toPath(), StandardCopyOption.ATOMIC_MOVE);
        }
        return copy;
    }
}
