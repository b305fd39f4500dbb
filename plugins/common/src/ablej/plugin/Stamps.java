package ablej.plugin;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Remembers the state of the files that a {@link Plan} watches. A build tool cannot do that itself,
 * since only a translation finds out which schemas and rule files it reads.
 */
public final class Stamps {
    private static final String HEADING = "ablej-stamps 1\t";
    /** A larger file, such as a jar or a translator, is known by its length and its time. */
    private static final long LARGEST_HASHED = 1 << 20;

    private final File file;
    private final String heading;

    /** Stamps that are kept in {@code file}, and that are outdated if {@code settings} differ. */
    public Stamps(File file, String settings) {
        this.file = file;
        this.heading = HEADING + hash(settings.getBytes(StandardCharsets.UTF_8));
    }

    /** Whether stamps were saved, and nothing has changed since. */
    public boolean areCurrent() {
        try {
            return savedLines().equals(linesFor(savedPaths()));
        } catch (IOException unreadable) {
            return false;
        }
    }

    public List<File> savedPaths() throws IOException {
        return savedLines().stream().skip(1)
            .map(line -> new File(line.substring(line.indexOf('\t') + 1)))
            .collect(Collectors.toList());
    }

    public void save(Collection<File> paths) throws IOException {
        Files.createDirectories(file.getParentFile().toPath());
        Files.write(file.toPath(), linesFor(paths), StandardCharsets.UTF_8);
    }

    private List<String> savedLines() throws IOException {
        return file.isFile()
            ? Files.readAllLines(file.toPath(), StandardCharsets.UTF_8)
            : new ArrayList<>();
    }

    private List<String> linesFor(Collection<File> paths) throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add(heading);
        for (File path : new TreeSet<>(paths)) {
            lines.add(stamp(path) + "\t" + path);
        }
        return lines;
    }

    private static String stamp(File path) throws IOException {
        String[] names = path.list();
        if (names != null) {
            Arrays.sort(names);
            return hash(String.join("/", names).getBytes(StandardCharsets.UTF_8));
        }
        if (!path.isFile()) {
            return "missing";
        }
        return path.length() > LARGEST_HASHED
            ? path.length() + "@" + path.lastModified()
            : hash(Files.readAllBytes(path.toPath()));
    }

    private static String hash(byte[] content) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(content);
            return Base64.getEncoder().encodeToString(digest);
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError("every JVM has SHA-256", impossible);
        }
    }
}
