package ablej.plugin.gradle;

import ablej.plugin.Executable;
import java.io.File;
import java.util.Set;
import org.gradle.api.GradleException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.ConfigurationContainer;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.initialization.dsl.ScriptHandler;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.tasks.SourceSetContainer;

/** The plugin {@code ablej.java}, which translates each source set before javac compiles it. */
public class AblejPlugin implements Plugin<Project> {
    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(JavaPlugin.class);

        RegularFileProperty executable = project.getObjects().fileProperty();
        executable.fileProvider(project.provider(() -> findExecutable(project)));
        executable.finalizeValueOnRead();

        project.getExtensions().getByType(SourceSetContainer.class)
            .all(sourceSet -> new SourceSetWiring(project, sourceSet).wire(executable));
    }

    /** Looks where plugins come from, and then among the project's own repositories. */
    private static File findExecutable(Project project) {
        String named = project.getProviders().gradleProperty(Executable.PROPERTY).getOrNull();
        if (named != null) {
            return project.getRootDir().toPath().resolve(named).toFile();
        }

        // A script has the plugins' repositories only if it names a plugin with its version.
        ScriptHandler script = project.getBuildscript();
        for (Project above = project.getParent(); above != null; above = above.getParent()) {
            script.getRepositories().addAll(above.getBuildscript().getRepositories());
        }

        Set<File> found = fetch(project, script.getConfigurations());
        if (found.isEmpty()) {
            found = fetch(project, project.getConfigurations());
        }
        if (found.isEmpty()) {
            throw new GradleException(Executable.notFound());
        }
        return found.iterator().next();
    }

    private static Set<File> fetch(Project project, ConfigurationContainer configurations) {
        String coordinates = String.join(":", Executable.GROUP, Executable.NAME,
            Executable.version(), Executable.classifier()) + "@" + Executable.EXTENSION;
        Configuration wanted =
            configurations.detachedConfiguration(project.getDependencies().create(coordinates));
        return wanted.getIncoming().artifactView(view -> view.setLenient(true))
            .getFiles().getFiles();
    }
}
