package ablej.plugin.maven;

import ablej.plugin.Plan;
import ablej.plugin.Preparation;
import java.io.File;
import java.io.IOException;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The {@code CompilerConfiguration} that the compiler plugin hands to javac. */
final class CompilerSettings {
    private static final String PATCH_OPTION = "--patch-module";

    private final Object configuration;
    private final Set<File> sources = new TreeSet<>();
    private final List<String> roots;

    CompilerSettings(Object configuration) throws ReflectiveOperationException {
        this.configuration = configuration;
        strings("getSourceFiles").forEach(path -> sources.add(new File(path)));
        roots = strings("getSourceLocations");
    }

    /** Puts each {@code .jext} file in the place of its stub. */
    void removeStubs(File stubRoot, Map<File, File> jextByStub) {
        roots.remove(stubRoot.getPath());
        jextByStub.forEach((stub, jext) -> {
            if (sources.remove(stub)) {
                sources.add(jext);
            }
        });
    }

    File jdk() throws IOException, ReflectiveOperationException {
        return Module.jdkOf(isSet("isFork") ? (String) value("getExecutable") : null);
    }

    /** Gives the preparation the command line that javac would get. */
    void describe(Preparation preparation) throws ReflectiveOperationException {
        preparation.roots(roots);
        preparation.add(sources);
        preparation.classPath(strings("getClasspathEntries"));
        preparation.path("-sourcepath", roots);
        preparation.path("--module-path", strings("getModulepathEntries"));
        preparation.option("-d", value("getOutputLocation"));
        preparation.option("-encoding", value("getSourceEncoding"));

        Object release = value("getReleaseVersion");
        if (release != null && !release.toString().isEmpty()) {
            preparation.option("--release", release);
        } else {
            preparation.option("-source", value("getSourceVersion"));
            preparation.option("-target", value("getTargetVersion"));
        }
        if (isSet("isFailOnWarning")) {
            preparation.add(Collections.singleton("-Werror"));
        }

        describeProcessors(preparation);
        for (Map.Entry<String, String> argument : customArguments()) {
            preparation.add(Collections.singleton(argument.getKey()));
            if (argument.getValue() != null && !argument.getValue().isEmpty()) {
                preparation.add(Collections.singleton(argument.getValue()));
            }
        }
    }

    private void describeProcessors(Preparation preparation) throws ReflectiveOperationException {
        preparation.option("-s", value("getGeneratedSourcesDirectory"));
        preparation.path("-processorpath", strings("getProcessorPathEntries"));
        preparation.path("--processor-module-path", strings("getProcessorModulePathEntries"));

        String[] processors = (String[]) value("getAnnotationProcessors");
        preparation.option("-processor", processors == null ? null : String.join(",", processors));
        if (value("getProc") != null) {
            preparation.add(Collections.singleton("-proc:" + value("getProc")));
        }
    }

    /** Makes javac read the translations, whose package tree starts at {@code tree}. */
    void follow(Plan plan, File tree) throws ReflectiveOperationException {
        sources.removeAll(plan.translations.keySet());
        sources.addAll(plan.translations.values());
        sources.addAll(plan.runtime);

        // javac wants each source of a module to lie on the source path, or in the module's patch.
        if (!plan.translations.isEmpty()) {
            addToPatch(tree);
            roots.add(0, tree.getPath());
        }
        Reflection.call(configuration, "setSourceFiles", Set.class, sources);
        Reflection.call(configuration, "setSourceLocations", List.class, roots);
    }

    private void addToPatch(File tree) throws ReflectiveOperationException {
        Collection<Map.Entry<String, String>> arguments = customArguments();
        List<Map.Entry<String, String>> patched = new ArrayList<>();
        String previous = "";
        for (Map.Entry<String, String> argument : arguments) {
            String word = argument.getKey();
            boolean isPatch = previous.equals(PATCH_OPTION) || word.startsWith(PATCH_OPTION + "=");
            previous = word;

            String path = word.substring(word.lastIndexOf('=') + 1);
            List<String> entries = Arrays.asList(path.split(File.pathSeparator));
            if (isPatch && !Collections.disjoint(roots, entries)) {
                word += (word.endsWith(File.pathSeparator) ? "" : File.pathSeparator) + tree;
            }
            patched.add(new AbstractMap.SimpleEntry<>(word, argument.getValue()));
        }

        arguments.clear();
        arguments.addAll(patched);
    }

    /** The configuration's own list of them, so that a change to it counts. */
    @SuppressWarnings("unchecked")
    private Collection<Map.Entry<String, String>> customArguments()
            throws ReflectiveOperationException {
        return (Collection<Map.Entry<String, String>>)
            Reflection.call(configuration, "getCustomCompilerArgumentsEntries");
    }

    private Object value(String getter) throws ReflectiveOperationException {
        return Reflection.callIfPresent(configuration, getter);
    }

    private boolean isSet(String getter) throws ReflectiveOperationException {
        return Boolean.TRUE.equals(value(getter));
    }

    private List<String> strings(String getter) throws ReflectiveOperationException {
        return Reflection.strings(value(getter));
    }
}
