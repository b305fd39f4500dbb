package ablej.plugin.maven;

import ablej.plugin.Plan;
import ablej.plugin.Preparation;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.project.MavenProject;

/**
 * Gives the Javadoc plugin a copy of a module's source roots, with translations in place. It
 * translates anew, since Javadoc may run without the compiler.
 */
final class JavadocSources {
    private final Module module;
    private final boolean isForTests;
    /** Each project with the roots that it had before the swap. */
    private final Map<MavenProject, Object> swapped = new IdentityHashMap<>();
    private Field rootsField;

    JavadocSources(Module module, boolean isForTests) {
        this.module = module;
        this.isForTests = isForTests;
    }

    void swap() throws IOException, ReflectiveOperationException {
        // A goal that forks the life cycle gets the roots of generated sources in a second project.
        List<MavenProject> projects =
            Arrays.asList(module.project, module.project.getExecutionProject());
        List<String> roots = projects.stream().flatMap(project -> rootsOf(project).stream())
            .distinct().collect(Collectors.toList());

        Map<Path, Path> files = Module.filesUnder(roots);
        List<Path> sources = files.values().stream()
            .filter(file -> file.toString().endsWith(".java") || file.toString().endsWith(".jext"))
            .collect(Collectors.toList());
        if (sources.isEmpty()) {
            return;
        }

        String name = isForTests ? "test-javadoc" : "javadoc";
        File folder = module.workFolder(name + "/translations");
        Plan plan = translate(sources, roots, folder);
        if (plan.translations.isEmpty()) {
            return;
        }

        files.values().removeIf(file -> plan.translations.containsKey(file.toFile()));
        files.putAll(Module.filesUnder(Collections.singleton(folder + "/java")));
        File copy = module.workFolder(name + "/sources");
        mirror(files, copy);

        // Only the field can lose a root in every version of Maven 3 without a warning.
        rootsField = Reflection.field(module.project,
            isForTests ? "testCompileSourceRoots" : "compileSourceRoots");
        for (MavenProject project : projects) {
            swapped.putIfAbsent(project, rootsField.get(project));
            rootsField.set(project, new ArrayList<>(Collections.singleton(copy.getPath())));
        }
    }

    void restore() {
        swapped.forEach((project, roots) -> {
            try {
                rootsField.set(project, roots);
            } catch (IllegalAccessException impossible) {
                throw new AssertionError("the swap has set this field", impossible);
            }
        });
    }

    private List<String> rootsOf(MavenProject project) {
        return isForTests ? project.getTestCompileSourceRoots() : project.getCompileSourceRoots();
    }

    /** Reads the sources at the JDK's own level, which has all that a lower one has. */
    private Plan translate(List<Path> sources, List<String> roots, File folder) throws IOException {
        MavenProject project = module.project;
        Preparation preparation = new Preparation(project.getBasedir(), folder, "java");
        preparation.roots(roots);
        preparation.add(sources);
        preparation.add(Collections.singleton("-nowarn"));
        preparation.option("-encoding",
            project.getProperties().getProperty("project.build.sourceEncoding"));

        // Processors may have generated sources in an earlier build.
        List<String> sourcePath = new ArrayList<>(roots);
        sourcePath.add(project.getBuild().getDirectory() + (isForTests
            ? "/generated-test-sources/test-annotations"
            : "/generated-sources/annotations"));
        preparation.path("-sourcepath", sourcePath);
        preparation.classPath(classPath());

        Preparation.Outcome outcome = preparation.run(module.executable(), module.defaultJdk());
        if (!outcome.succeeded) {
            throw new IOException("Translation failed:\n" + outcome.messages);
        }
        return Plan.read(folder);
    }

    /** The dependencies, and the module's resources, which may hold rule files. */
    private List<String> classPath() throws IOException {
        MavenProject project = module.project;
        try {
            List<String> entries = new ArrayList<>(isForTests
                ? project.getTestClasspathElements()
                : project.getCompileClasspathElements());
            project.getResources().forEach(resources -> entries.add(resources.getDirectory()));
            return entries;
        } catch (DependencyResolutionRequiredException cause) {
            throw new IOException(cause.getMessage(), cause);
        }
    }

    /** The copies keep their files' times, by which the Javadoc plugin sees what has changed. */
    private static void mirror(Map<Path, Path> files, File folder) throws IOException {
        Module.removeAllBut(folder, files.keySet());
        for (Map.Entry<Path, Path> file : files.entrySet()) {
            Path copy = folder.toPath().resolve(file.getKey());
            Files.createDirectories(copy.getParent());
            Files.copy(file.getValue(), copy, StandardCopyOption.REPLACE_EXISTING,
                StandardCopyOption.COPY_ATTRIBUTES);
        }
    }
}
