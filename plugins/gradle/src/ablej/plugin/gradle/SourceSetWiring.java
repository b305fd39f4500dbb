package ablej.plugin.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.gradle.api.InvalidUserCodeException;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.component.ProjectComponentIdentifier;
import org.gradle.api.attributes.Category;
import org.gradle.api.attributes.LibraryElements;
import org.gradle.api.attributes.Usage;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileTree;
import org.gradle.api.file.RegularFile;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceTask;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.CompileOptions;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.javadoc.Javadoc;
import org.gradle.api.tasks.util.PatternFilterable;

/**
 * Puts a {@link TranslateJava} before one source set's javac and Javadoc.
 *
 * <p>The translation takes its settings from the compile task. It reads them through callables,
 * since a provider that is derived from that task would make each wait for the other.
 */
final class SourceSetWiring {
    private final Project project;
    private final SourceSet sourceSet;
    private final TaskProvider<JavaCompile> compile;
    private final TaskProvider<TranslateJava> translate;
    /** What the compile task would read without this plugin. */
    private final ConfigurableFileCollection writtenSources;

    SourceSetWiring(Project project, SourceSet sourceSet) {
        this.project = project;
        this.sourceSet = sourceSet;
        compile = project.getTasks().named(sourceSet.getCompileJavaTaskName(), JavaCompile.class);
        translate = project.getTasks()
            .register(sourceSet.getTaskName("translate", "Java"), TranslateJava.class);
        writtenSources = project.files();
    }

    void wire(Provider<RegularFile> executable) {
        translate.configure(task -> {
            task.setDescription("Translates the " + sourceSet.getName() + " sources for javac.");
            task.getExecutable().set(executable);
            describeSources(task);
            describeCompiler(task);
        });

        // Build scripts and other plugins may still add sources, so the swap waits for them all.
        if (project.getState().getExecuted()) {
            useTranslations();
        } else {
            project.afterEvaluate(first -> project.afterEvaluate(last -> useTranslations()));
        }
    }

    private void describeSources(TranslateJava task) {
        String name = sourceSet.getName();
        task.getSourceSetName().set(name);
        task.getModule().set(project.getLayout().getProjectDirectory());
        task.getFolder().set(project.getLayout().getBuildDirectory().dir("ablej/" + name));
        task.getRoots().set(project.provider(() -> sourceSet.getJava().getSrcDirs()));

        task.getSources().from((Callable<?>) () -> {
            // Asking for the task configures it, which fills in the written sources.
            JavaCompile javac = compile.get();
            FileTree jextFiles = sourceSet.getJava().getSourceDirectories().getAsFileTree()
                .matching(patterns -> patterns.include("**/*.jext"))
                .matching(patterns -> copyForJext(sourceSet.getJava(), patterns))
                .matching(patterns -> copyForJext(javac, patterns));
            return writtenSources.plus(jextFiles);
        });

        // A generator of sources may be tied to the compile task alone.
        task.dependsOn((Callable<?>) () -> new ArrayList<>(compile.get().getDependsOn()));
        task.mustRunAfter((Callable<?>) () -> compile.get().getMustRunAfter());
    }

    private static void copyForJext(PatternFilterable from, PatternFilterable to) {
        to.include(forJext(from.getIncludes()));
        to.exclude(forJext(from.getExcludes()));
    }

    private static List<String> forJext(Set<String> patterns) {
        return patterns.stream().map(pattern -> pattern.replaceFirst("\\.java$", ".jext"))
            .collect(Collectors.toList());
    }

    private void describeCompiler(TranslateJava task) {
        task.getClassPath().from((Callable<?>) () -> compile.get().getClasspath());
        task.getProcessorPath()
            .from((Callable<?>) () -> compile.get().getOptions().getAnnotationProcessorPath());
        task.getSourcePath().from((Callable<?>) () -> compile.get().getOptions().getSourcepath());
        task.getBootClassPath()
            .from((Callable<?>) () -> compile.get().getOptions().getBootstrapClasspath());
        task.getOwnResources().set(project.provider(this::ownResources));
        task.getOtherResources().from(resourcesOfOtherProjects());

        task.getOptions().set(project.provider(() -> optionsOf(compile.get())));
        task.getInfersModulePath()
            .set(project.provider(() -> compile.get().getModularity().getInferModulePath().get()));
        task.getJdk().set(project.provider(() -> compile.get().getJavaCompiler().get()
            .getMetadata().getInstallationPath().getAsFile()));
    }

    private static List<String> optionsOf(JavaCompile javac) {
        CompileOptions options = javac.getOptions();
        List<String> words = new ArrayList<>();
        if (options.getRelease().isPresent()) {
            Collections.addAll(words, "--release", options.getRelease().get().toString());
        } else if (!options.getCompilerArgs().contains("--release")) {
            Collections.addAll(words, "-source", javac.getSourceCompatibility());
            Collections.addAll(words, "-target", javac.getTargetCompatibility());
        }

        if (options.getEncoding() != null) {
            Collections.addAll(words, "-encoding", options.getEncoding());
        }
        if (!options.isWarnings()) {
            words.add("-nowarn");
        }
        Directory generated = options.getGeneratedSourceOutputDirectory().getOrNull();
        if (generated != null) {
            Collections.addAll(words, "-s", generated.getAsFile().getPath());
        }

        words.addAll(options.getAllCompilerArgs());
        return words;
    }

    /**
     * The translation does not wait for the tasks that generate resources, since they may need the
     * classes. So if a folder is known only after such a task, the usual folder stands for all.
     */
    private Set<File> ownResources() {
        try {
            return sourceSet.getResources().getSrcDirs();
        } catch (InvalidUserCodeException notKnownYet) {
            return Collections.singleton(project.file("src/" + sourceSet.getName() + "/resources"));
        }
    }

    /** Gradle compiles against another project's classes alone, which lack its rule files. */
    private FileCollection resourcesOfOtherProjects() {
        ObjectFactory objects = project.getObjects();
        Configuration dependencies =
            project.getConfigurations().getByName(sourceSet.getCompileClasspathConfigurationName());

        return dependencies.getIncoming().artifactView(view -> {
            view.withVariantReselection();
            view.setLenient(true);
            view.componentFilter(ProjectComponentIdentifier.class::isInstance);
            view.getAttributes()
                .attribute(Category.CATEGORY_ATTRIBUTE,
                    objects.named(Category.class, Category.LIBRARY))
                .attribute(Usage.USAGE_ATTRIBUTE, objects.named(Usage.class, Usage.JAVA_RUNTIME))
                .attribute(LibraryElements.LIBRARY_ELEMENTS_ATTRIBUTE,
                    objects.named(LibraryElements.class, LibraryElements.RESOURCES));
        }).getFiles();
    }

    private void useTranslations() {
        compile.configure(javac -> {
            writtenSources.from(javac.getSource());
            swapSources(javac, translations());
        });

        project.getTasks().withType(Javadoc.class).configureEach(this::useTranslationsIn);
    }

    private void useTranslationsIn(Javadoc javadoc) {
        // The runtime classes are no part of the user's interface, and Javadoc finds them compiled.
        // Only those of a module, which are in a package below, must be among its sources.
        FileTree documented =
            translations().matching(patterns -> patterns.exclude("ablej/runtime/*.java"));

        if (javadoc.getName().equals(sourceSet.getJavadocTaskName())) {
            swapSources(javadoc, documented);
        } else if (!javadoc.getName().equals(JavaPlugin.JAVADOC_TASK_NAME)) {
            // A task that the user has made may be for any source sets.
            Overlap overlap = new Overlap(javadoc.getSource(), project.files(sourceSet.getJava()));
            swapSources(javadoc, documented.matching(patterns -> patterns.include(overlap)));
        }
    }

    private void swapSources(SourceTask task, FileTree translations) {
        IsReplaced isReplaced = new IsReplaced(folder());
        FileTree plain = task.getSource().matching(patterns -> patterns.exclude(isReplaced));
        task.setSource(project.files(plain, translations));
        if (!task.getIncludes().isEmpty()) {
            task.include("ablej/runtime/");
        }
        task.doFirst(new SourceNotes(folder()));
    }

    private File folder() {
        return translate.get().getFolder().get().getAsFile();
    }

    private FileTree translations() {
        File tree = new File(folder(), TranslateJava.treeOf(sourceSet.getName()));
        return project.fileTree(tree).builtBy(translate)
            .matching(patterns -> patterns.include("**/*.java"));
    }
}
