package ablej.plugin.maven;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.RepositorySystem;

/**
 * The Maven plugin. It has no goals: it hears when the compiler plugin or the Javadoc plugin is
 * about to run, in any execution, and gives it translations.
 */
public class BuildListener implements MojoExecutionListener {
    private static final String PLUGIN = "ablej:ablej-maven-plugin";

    /** What is to be undone when each running Javadoc goal ends. */
    private final Map<Mojo, List<JavadocSources>> swaps = new ConcurrentHashMap<>();

    // Maven sets these, as components.xml asks.
    private RepositorySystem repositories;
    private ToolchainManager toolchains;

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        String plugin = event.getExecution().getArtifactId();
        String goal = event.getExecution().getGoal();
        try {
            if (plugin.equals("maven-compiler-plugin") && goal.matches("compile|testCompile")) {
                if (usesAblej(event.getProject())) {
                    new Compilation(moduleOf(event, event.getProject()), event).install();
                }
            } else if (plugin.equals("maven-javadoc-plugin")
                    && goal.matches("(test-)?(javadoc|aggregate|jar)(-jar|-no-fork)?")) {
                swapForJavadoc(event, goal);
            }
        } catch (IOException cause) {
            restore(event);
            throw new MojoExecutionException(cause.getMessage(), cause);
        } catch (ReflectiveOperationException cause) {
            restore(event);
            throw new MojoExecutionException("ablej cannot work with " + plugin + " "
                + event.getExecution().getVersion() + ": " + cause, cause);
        }
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {
        restore(event);
    }

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {
        restore(event);
    }

    private static boolean usesAblej(MavenProject project) {
        return project.getPlugin(PLUGIN) != null;
    }

    private Module moduleOf(MojoExecutionEvent event, MavenProject project) {
        return new Module(event.getSession(), project, repositories, toolchains);
    }

    private void swapForJavadoc(MojoExecutionEvent event, String goal)
            throws IOException, ReflectiveOperationException {
        if ((Boolean) Reflection.get(event.getMojo(), "skip")) {
            return;
        }

        // The runtime classes are among the sources, but are no part of the user's interface.
        Field excluded = Reflection.field(event.getMojo(), "excludePackageNames");
        Object others = excluded.get(event.getMojo());
        excluded.set(event.getMojo(), (others == null ? "" : others + ":") + "ablej.runtime");

        List<MavenProject> projects = goal.contains("aggregate")
            ? event.getSession().getProjects()
            : Collections.singletonList(event.getProject());
        List<JavadocSources> made = new ArrayList<>();
        swaps.put(event.getMojo(), made);
        for (MavenProject project : projects) {
            if (usesAblej(project)) {
                JavadocSources sources =
                    new JavadocSources(moduleOf(event, project), goal.startsWith("test-"));
                made.add(sources);
                sources.swap();
            }
        }
    }

    private void restore(MojoExecutionEvent event) {
        List<JavadocSources> made = event.getMojo() == null ? null : swaps.remove(event.getMojo());
        if (made != null) {
            made.forEach(JavadocSources::restore);
        }
    }
}
