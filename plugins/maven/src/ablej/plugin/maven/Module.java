package ablej.plugin.maven;

import ablej.plugin.Executable;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** One module of a running build: its folders and its tools. */
final class Module {
    final MavenSession session;
    final MavenProject project;
    private final RepositorySystem repositories;
    private final ToolchainManager toolchains;

    Module(MavenSession session, MavenProject project, RepositorySystem repositories,
            ToolchainManager toolchains) {
        this.session = session;
        this.project = project;
        this.repositories = repositories;
        this.toolchains = toolchains;
    }

    /** A file or folder of the plugin's, in the build folder. */
    File output(String name) {
        return new File(project.getBuild().getDirectory(), "ablej/" + name);
    }

    /** As {@link #output}, inside a folder that searches for sources skip. */
    File workFolder(String name) throws IOException {
        File mark = output(".work/.ablej-output");
        Files.createDirectories(mark.getParentFile().toPath());
        if (!mark.exists()) {
            Files.write(mark.toPath(), new byte[0]);
        }
        return new File(mark.getParentFile(), name);
    }

    File executable() throws IOException {
        String inPom = project.getProperties().getProperty(Executable.PROPERTY);
        String named = session.getUserProperties().getProperty(Executable.PROPERTY, inPom);
        File file = named == null ? fetch() : project.getBasedir().toPath().resolve(named).toFile();
        return Executable.runnable(file, workFolder(""));
    }

    private File fetch() throws IOException {
        List<RemoteRepository> places = new ArrayList<>(project.getRemotePluginRepositories());
        places.addAll(project.getRemoteProjectRepositories());
        DefaultArtifact artifact = new DefaultArtifact(Executable.GROUP, Executable.NAME,
            Executable.classifier(), Executable.EXTENSION, Executable.version());

        try {
            ArtifactRequest request = new ArtifactRequest(artifact, places, null);
            return repositories.resolveArtifact(session.getRepositorySession(), request)
                .getArtifact().getFile();
        } catch (ArtifactResolutionException cause) {
            throw new IOException(Executable.notFound(), cause);
        }
    }

    /** The JDK that the toolchains plugin chose, or else Maven's own. */
    File defaultJdk() throws IOException {
        Toolchain toolchain = toolchains.getToolchainFromBuildContext("jdk", session);
        return jdkOf(toolchain == null ? null : toolchain.findTool("javac"));
    }

    /** The JDK that holds this javac. For null, or a program of no JDK, it is Maven's own. */
    static File jdkOf(String javac) throws IOException {
        if (javac != null && new File(javac).isAbsolute()) {
            File home = new File(new File(javac).getCanonicalFile().getParentFile(), "..")
                .getCanonicalFile();
            if (new File(home, "lib/modules").isFile() || new File(home, "jre").isDirectory()) {
                return home;
            }
        }

        // Up to Java 8, a JDK's own runtime is a folder inside it.
        File runtime = new File(System.getProperty("java.home"));
        return runtime.getName().equals("jre") ? runtime.getParentFile() : runtime;
    }

    /** Each file under these roots, by its path from its root. The first root with a path wins. */
    static Map<Path, Path> filesUnder(Collection<String> roots) throws IOException {
        Map<Path, Path> files = new LinkedHashMap<>();
        for (String name : roots) {
            Path root = new File(name).toPath();
            if (!Files.isDirectory(root)) {
                continue;
            }
            try (Stream<Path> all = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
                all.filter(file -> Files.isRegularFile(file))
                    // Editors keep locks under such names, and no class has one.
                    .filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .forEach(file -> files.putIfAbsent(root.relativize(file), file));
            }
        }
        return files;
    }

    /** Deletes the files under {@code root} whose paths from it are not among {@code kept}. */
    static void removeAllBut(File root, Collection<Path> kept) throws IOException {
        List<String> roots = new ArrayList<>();
        roots.add(root.getPath());
        for (Map.Entry<Path, Path> file : filesUnder(roots).entrySet()) {
            if (!kept.contains(file.getKey())) {
                Files.delete(file.getValue());
            }
        }
    }
}
