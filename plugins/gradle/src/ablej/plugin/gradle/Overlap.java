package ablej.plugin.gradle;

import java.util.Collections;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileTreeElement;
import org.gradle.api.specs.Spec;

/**
 * Picks every file if two collections share one, and otherwise none. It looks only when a task
 * runs: a look while the build is configured would let each new source spoil the configuration
 * cache.
 */
final class Overlap implements Spec<FileTreeElement> {
    private final FileCollection first;
    private final FileCollection second;
    private transient Boolean exists;

    Overlap(FileCollection first, FileCollection second) {
        this.first = first;
        this.second = second;
    }

    @Override
    public synchronized boolean isSatisfiedBy(FileTreeElement element) {
        if (exists == null) {
            exists = !Collections.disjoint(first.getFiles(), second.getFiles());
        }
        return exists;
    }
}
