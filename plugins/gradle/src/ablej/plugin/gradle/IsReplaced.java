package ablej.plugin.gradle;

import ablej.plugin.Plan;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import org.gradle.api.file.FileTreeElement;
import org.gradle.api.specs.Spec;

/**
 * Picks the sources that a translation replaces. Gradle asks both before and after the translation
 * has run, and keeps this object in its configuration cache, so it follows the plan on disk.
 */
final class IsReplaced implements Spec<FileTreeElement> {
    private final File folder;
    private transient Plan plan;
    /** What tells the file that {@link #plan} was read from apart from a newer one. */
    private transient List<Object> identity;

    IsReplaced(File folder) {
        this.folder = folder;
    }

    @Override
    public synchronized boolean isSatisfiedBy(FileTreeElement element) {
        File planFile = Plan.fileIn(folder);
        if (element.isDirectory() || !planFile.isFile()) {
            return false;
        }

        try {
            BasicFileAttributes state =
                Files.readAttributes(planFile.toPath(), BasicFileAttributes.class);
            List<Object> current =
                Arrays.asList(state.lastModifiedTime(), state.size(), state.fileKey());
            if (!current.equals(identity)) {
                plan = Plan.read(folder);
                identity = current;
            }
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
        return plan.translations.containsKey(element.getFile());
    }
}
