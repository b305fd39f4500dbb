package ablej.plugin.gradle;

import java.io.File;
import java.io.IOException;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;

/** Tells which dependencies Gradle puts on the module path. */
final class Modules {
    private static final Pattern DECLARATION =
        Pattern.compile("(META-INF/versions/\\d+/)?module-info\\.class");

    private Modules() { }

    static boolean isModule(File entry) {
        if (entry.isDirectory()) {
            return new File(entry, "module-info.class").isFile();
        }

        try (JarFile jar = new JarFile(entry, false)) {
            Manifest manifest = jar.getManifest();
            boolean isNamed = manifest != null
                && manifest.getMainAttributes().getValue("Automatic-Module-Name") != null;
            return isNamed
                || jar.stream().anyMatch(file -> DECLARATION.matcher(file.getName()).matches());
        } catch (IOException notAJar) {
            return false;
        }
    }
}
