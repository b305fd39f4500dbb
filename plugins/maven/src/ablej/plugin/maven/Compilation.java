package ablej.plugin.maven;

import ablej.plugin.Executable;
import ablej.plugin.Plan;
import ablej.plugin.Preparation;
import ablej.plugin.Stamps;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.project.MavenProject;

/**
 * One execution of the compiler plugin, with a translation just before its javac.
 *
 * <p>That plugin's excludes apply to every source root alike, so no setting of it can drop a source
 * and keep its translation. This class wraps its compiler instead. The plugin then still decides
 * what is stale from the user's files, and the wrapper sees exactly what javac is to get.
 */
final class Compilation {
    private final Module module;
    private final Mojo mojo;
    private final String name;
    private final String tree;

    /** Holds an empty {@code .java} file for each {@code .jext} file, which Maven would not see. */
    private File stubRoot;
    private final Map<File, File> jextByStub = new HashMap<>();
    private Stamps stamps;
    /** Whether something has changed that Maven does not watch, such as a schema. */
    private boolean isAllStale;

    Compilation(Module module, MojoExecutionEvent event) {
        this.module = module;
        mojo = event.getMojo();
        String goal = event.getExecution().getGoal();
        String execution = event.getExecution().getExecutionId();
        boolean isDefault = execution.equals("default-" + goal) || execution.equals("default-cli");
        name = isDefault ? goal : goal + "-" + execution.replaceAll("[^\\w.-]", "_");
        tree = goal.equals("compile") ? "src/main/java" : "src/test/java";
    }

    /** Wraps the compiler. Nothing else happens unless the plugin goes on to ask for that. */
    void install() throws ReflectiveOperationException {
        Field field = Reflection.field(mojo, "compilerManager");
        Object manager = field.get(mojo);
        Field roots = Reflection.field(mojo, "compileSourceRoots");

        field.set(mojo, Reflection.proxy(field.getType(), (self, method, arguments) -> {
            Object result = Reflection.forward(manager, method, arguments);
            if (!method.getName().equals("getCompiler")) {
                return result;
            }
            start(roots);
            return Reflection.proxy(method.getReturnType(),
                (wrapper, called, given) -> onCompiler(result, called, given));
        }));
    }

    private void start(Field rootsField) throws IOException, ReflectiveOperationException {
        List<String> roots = Reflection.strings(rootsField.get(mojo));
        stubRoot = module.workFolder(name + "/stubs");
        writeStubs(roots);
        if (!jextByStub.isEmpty()) {
            roots.add(stubRoot.getPath());
            rootsField.set(mojo, roots);
        }

        stamps = new Stamps(module.workFolder(name + "/stamps.txt"), settings());
        isAllStale = !stamps.areCurrent();
    }

    private void writeStubs(List<String> roots) throws IOException {
        Set<Path> places = new HashSet<>();
        for (Map.Entry<Path, Path> file : Module.filesUnder(roots).entrySet()) {
            String fileName = file.getKey().getFileName().toString();
            if (!fileName.endsWith(".jext")) {
                continue;
            }

            Path place = file.getKey().resolveSibling(fileName.replaceFirst("jext$", "java"));
            Path stub = stubRoot.toPath().resolve(place);
            Files.createDirectories(stub.getParent());
            Files.write(stub, new byte[0]);
            Files.setLastModifiedTime(stub, Files.getLastModifiedTime(file.getValue()));
            places.add(place);
            jextByStub.put(stub.toFile(), file.getValue().toFile());
        }
        Module.removeAllBut(stubRoot, places);
    }

    /** What a translation depends on, besides files. */
    private String settings() throws ReflectiveOperationException {
        List<Object> settings = new ArrayList<>();
        settings.add(Executable.version());
        settings.add(Reflection.get(mojo, "source"));
        settings.add(Reflection.get(mojo, "release"));
        module.project.getArtifacts().forEach(artifact -> settings.add(artifact.getId()));
        return settings.toString();
    }

    private Object onCompiler(Object compiler, Method method, Object[] arguments) throws Throwable {
        if (method.getName().equals("getOutputFileEnding") && isAllStale) {
            // The plugin finds no class with this ending, and so compiles every source.
            return ".outdated";
        }
        if (method.getName().equals("performCompile")) {
            return compile(compiler, method, arguments);
        }
        return Reflection.forward(compiler, method, arguments);
    }

    /** Translates, and then passes the call of {@code performCompile} on to the compiler. */
    private Object compile(Object compiler, Method method, Object[] arguments) throws Throwable {
        boolean isWhole = isAllStale;
        isAllStale = false;
        CompilerSettings javac = new CompilerSettings(arguments[0]);
        javac.removeStubs(stubRoot, jextByStub);
        Messages messages = new Messages(method.getReturnType());

        File folder = module.output(name);
        Preparation preparation = new Preparation(module.project.getBasedir(), folder, tree);
        preparation.record(name);
        javac.describe(preparation);
        File executable;
        try {
            executable = module.executable();
        } catch (IOException missing) {
            messages.addPrinted(missing.getMessage(), false);
            return messages.result(false);
        }

        Preparation.Outcome outcome = preparation.run(executable, javac.jdk());
        messages.addPrinted(outcome.messages, outcome.succeeded);
        if (!outcome.succeeded) {
            return messages.result(false);
        }

        Plan plan = Plan.read(folder);
        javac.follow(plan, new File(folder, tree));
        Object result = Reflection.forward(compiler, method, arguments);
        messages.addOfJavac(result, plan);

        boolean succeeded = (Boolean) Reflection.call(result, "isSuccess");
        if (succeeded) {
            List<File> watched = new ArrayList<>(plan.watched);
            watched.add(executable);
            watched.addAll(ruleFilesOfOtherModules());
            // If only the stale sources were compiled, the others still depend on what they did.
            watched.addAll(isWhole ? new ArrayList<>() : stamps.savedPaths());
            stamps.save(watched);
        }
        return messages.result(succeeded);
    }

    /** The plan names these in a jar or in a folder, and the next build may use the other. */
    private List<File> ruleFilesOfOtherModules() throws IOException {
        List<String> folders = new ArrayList<>();
        for (MavenProject other : module.session.getProjects()) {
            boolean isUsed = module.project.getArtifacts().stream().anyMatch(artifact ->
                artifact.getGroupId().equals(other.getGroupId())
                    && artifact.getArtifactId().equals(other.getArtifactId()));
            if (isUsed) {
                folders.add(other.getBuild().getOutputDirectory() + "/META-INF/ablej");
            }
        }

        List<File> files = new ArrayList<>();
        Module.filesUnder(folders).values().forEach(file -> files.add(file.toFile()));
        return files;
    }
}
