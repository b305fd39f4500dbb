package roundtrip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Lists, compares and removes trees of files. */
final class Folders {
    private Folders() { }

    static List<Path> files(Path folder, String suffix) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(path -> path.toString().endsWith(suffix)).sorted().toList();
        }
    }

    /** The class files that only one of the folders has, or whose bytes differ. */
    static List<String> differingClasses(Path first, Path second) throws IOException {
        SortedSet<Path> names = new TreeSet<>();
        for (Path folder : List.of(first, second)) {
            files(folder, ".class").forEach(file -> names.add(folder.relativize(file)));
        }

        SortedSet<Path> differing = new TreeSet<>();
        for (Path name : names) {
            Path one = first.resolve(name);
            Path other = second.resolve(name);
            if (!Files.exists(one) || !Files.exists(other) || Files.mismatch(one, other) >= 0) {
                differing.add(name);
            }
        }
        return differing.stream().map(Path::toString).toList();
    }

    static void remove(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }

        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
