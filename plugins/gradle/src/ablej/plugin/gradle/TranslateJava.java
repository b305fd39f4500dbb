package ablej.plugin.gradle;

import ablej.plugin.Executable;
import ablej.plugin.Plan;
import ablej.plugin.Preparation;
import ablej.plugin.Stamps;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.SkipWhenEmpty;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** Translates those sources of a source set that use an extension. */
@DisableCachingByDefault(because = "It is quick, and only a run shows which schemas it reads")
public abstract class TranslateJava extends DefaultTask {
    /** Gradle makes the instances. */
    @Inject
    @SuppressWarnings("this-escape")
    public TranslateJava() {
        getOutputs().upToDateWhen(task -> ((TranslateJava) task).stamps().areCurrent());
    }

    /** Where the package tree starts in the task's folder. It is as deep as a usual source root. */
    static String treeOf(String sourceSetName) {
        return "src/" + sourceSetName + "/java";
    }

    @InputFile
    public abstract RegularFileProperty getExecutable();

    @InputFiles
    @SkipWhenEmpty
    @IgnoreEmptyDirectories
    public abstract ConfigurableFileCollection getSources();

    @InputFiles
    public abstract ConfigurableFileCollection getClassPath();

    @InputFiles
    public abstract ConfigurableFileCollection getProcessorPath();

    @InputFiles
    public abstract ConfigurableFileCollection getSourcePath();

    @InputFiles
    public abstract ConfigurableFileCollection getBootClassPath();

    /** The resources of the projects on the class path, which may hold rule files. */
    @InputFiles
    public abstract ConfigurableFileCollection getOtherResources();

    /** The source set's folders of resources. The plan watches the rule files that are used. */
    @Input
    public abstract ListProperty<File> getOwnResources();

    @Input
    public abstract ListProperty<File> getRoots();

    /** The options that javac gets, but for its paths. */
    @Input
    public abstract ListProperty<String> getOptions();

    @Input
    public abstract Property<Boolean> getInfersModulePath();

    @Input
    public abstract Property<File> getJdk();

    @Input
    public abstract Property<String> getSourceSetName();

    @Internal
    public abstract DirectoryProperty getModule();

    @OutputDirectory
    public abstract DirectoryProperty getFolder();

    @TaskAction
    public void translate() throws IOException {
        File folder = getFolder().get().getAsFile();
        String name = getSourceSetName().get();
        Preparation preparation =
            new Preparation(getModule().get().getAsFile(), folder, treeOf(name));
        preparation.record(name);
        preparation.roots(getRoots().get());

        Set<File> sources = new TreeSet<>(getSources().getFiles());
        preparation.add(sources);
        addPaths(preparation,
            sources.stream().anyMatch(source -> source.getName().equals("module-info.java")));
        preparation.add(getOptions().get());

        File executable =
            Executable.runnable(getExecutable().get().getAsFile(), folder.getParentFile());
        Preparation.Outcome outcome = preparation.run(executable, getJdk().get());
        if (!outcome.succeeded) {
            throw new GradleException("Translation failed:\n" + outcome.messages);
        }
        if (!outcome.messages.isEmpty()) {
            getLogger().warn(outcome.messages);
        }
        stamps().save(Plan.read(folder).watched);
    }

    /** Adds the paths as Gradle gives them to javac. */
    private void addPaths(Preparation preparation, boolean declaresModule) {
        List<File> modules = new ArrayList<>();
        List<File> classes = new ArrayList<>();
        boolean hasModulePath = declaresModule && getInfersModulePath().get();
        for (File entry : getClassPath()) {
            (hasModulePath && Modules.isModule(entry) ? modules : classes).add(entry);
        }
        classes.addAll(getOwnResources().get());
        classes.addAll(getOtherResources().getFiles());

        preparation.classPath(classes);
        preparation.path("--module-path", modules);
        preparation.path("-bootclasspath", getBootClassPath().getFiles());
        preparation.path("-processorpath", getProcessorPath().getFiles());
        if (getProcessorPath().isEmpty()) {
            preparation.add(Arrays.asList("-proc:none"));
        }

        // With a source path, even an empty one, javac wants a module's sources to lie on it.
        if (!declaresModule) {
            preparation.add(Arrays.asList("-sourcepath", ""));
        }
        preparation.path("-sourcepath", getSourcePath().getFiles());
    }

    private Stamps stamps() {
        return new Stamps(getFolder().file("stamps.txt").get().getAsFile(), "");
    }
}
