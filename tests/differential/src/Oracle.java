import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.tools.*;

/** Prints what javac makes of some sources. Its arguments are a mode and javac's flags; paths come on standard input. */
public class Oracle {
    static final int DEEPEST = 3;
    static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    static final StandardJavaFileManager FILES = JAVAC.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    static final PrintStream OUT = new PrintStream(new BufferedOutputStream(System.out), false, StandardCharsets.UTF_8);

    public static void main(String[] arguments) throws IOException {
        List<String> flags = List.of(arguments).subList(1, arguments.length);
        List<String> paths = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).lines().toList();
        if (arguments[0].equals("types")) {
            types(flags, paths);
        } else if (arguments[0].equals("lines")) {
            for (String path : paths) OUT.println(errorsByLine(flags, path));
        } else {
            for (String path : paths) OUT.println(firstError(flags, path));
        }
        OUT.flush();
    }

    static String firstError(List<String> flags, String path) {
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        try {
            ((JavacTask) JAVAC.getTask(null, FILES, found, flags, null, FILES.getJavaFileObjects(path))).analyze();
        } catch (IOException | RuntimeException crash) {
            return "crashed";
        }
        return found.getDiagnostics().stream().filter(one -> one.getKind() == Diagnostic.Kind.ERROR).findFirst()
            .map(error -> error.getLineNumber() + ": " + error.getCode()).orElse("");
    }

    /** The first error on each line of a file, as `line:code`. Each of its first lines is a program, an abstract class. */
    static String errorsByLine(List<String> flags, String path) throws IOException {
        List<String> lines = Files.readAllLines(Path.of(path));
        int programs = (int) lines.stream().takeWhile(line -> line.startsWith("abstract")).count();
        Map<Long, String> errors = new TreeMap<>();
        findErrors(flags, lines, programs, 0, programs, errors);
        return errors.entrySet().stream().map(error -> error.getKey() + ":" + error.getValue()).collect(Collectors.joining(" "));
    }

    /** Compiles the programs from `start` to `end`. If javac crashes, it tries each half, down to the program to blame. */
    static void findErrors(List<String> flags, List<String> lines, int programs, int start, int end, Map<Long, String> errors) {
        String text = IntStream.range(0, lines.size())
            .mapToObj(at -> at >= programs || (start <= at && at < end) ? lines.get(at) : "").collect(Collectors.joining("\n"));
        JavaFileObject file = new SimpleJavaFileObject(URI.create("string:///Batch.java"), JavaFileObject.Kind.SOURCE) {
            @Override public CharSequence getCharContent(boolean ignoresErrors) { return text; }
        };

        // Without these, javac stops at 100 errors, and one error spares all classes the checks of exceptions.
        List<String> thorough = new ArrayList<>(flags);
        thorough.addAll(List.of("-Xmaxerrs", "1000000", "-XDshould-stop.ifError=FLOW"));
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        try {
            ((JavacTask) JAVAC.getTask(Writer.nullWriter(), FILES, found, thorough, null, List.of(file))).analyze();
        } catch (IOException | RuntimeException crash) {
            if (end - start == 1) {
                errors.put((long) end, "crashed");
            } else {
                findErrors(flags, lines, programs, start, (start + end) / 2, errors);
                findErrors(flags, lines, programs, (start + end) / 2, end, errors);
            }
            return;
        }

        found.getDiagnostics().stream().filter(one -> one.getKind() == Diagnostic.Kind.ERROR)
            .forEach(error -> errors.putIfAbsent(error.getLineNumber(), error.getCode()));
    }

    static void types(List<String> flags, List<String> paths) throws IOException {
        JavacTask task = (JavacTask) JAVAC.getTask(null, FILES, null, flags, null, FILES.getJavaFileObjectsFromStrings(paths));
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();
        Trees trees = Trees.instance(task);
        for (CompilationUnitTree unit : units) {
            int[] offsets = byteOffsets(unit.getSourceFile().getCharContent(true));
            OUT.println(unit.getSourceFile().getName());
            new TreePathScanner<Void, Void>() {
                @Override public Void scan(Tree tree, Void nothing) {
                    long end = tree instanceof ExpressionTree ? trees.getSourcePositions().getEndPosition(unit, tree) : -1;
                    if (end > 0) {
                        TreePath path = new TreePath(getCurrentPath(), tree);
                        long start = trees.getSourcePositions().getStartPosition(unit, tree);
                        boolean calls = tree instanceof MethodInvocationTree || tree instanceof MemberReferenceTree || tree instanceof NewClassTree;
                        String target = calls && trees.getElement(path) instanceof ExecutableElement method ? target(task, method) : "";
                        OUT.println(offsets[(int) start] + "\t" + offsets[(int) end] + "\t" + show(asValue(task, trees.getTypeMirror(path)), 0) + "\t" + target);
                    }
                    return super.scan(tree, nothing);
                }
            }.scan(new TreePath(unit), null);
        }
    }

    /** javac leaves a qualifier uncaptured, and gives an argument its capture's bound, so both sides are put in one form. */
    static TypeMirror asValue(JavacTask task, TypeMirror type) {
        while (type instanceof TypeVariable variable && show(type, 0).equals("capture")) type = variable.getUpperBound();
        return type != null && type.getKind() == TypeKind.DECLARED ? task.getTypes().capture(type) : type;
    }

    static int[] byteOffsets(CharSequence text) {
        int[] offsets = new int[text.length() + 1];
        for (int at = 0; at < text.length(); at++) {
            char unit = text.charAt(at);
            offsets[at + 1] = offsets[at] + (unit < 0x80 ? 1 : unit < 0x800 || Character.isSurrogate(unit) ? 2 : 3);
        }
        return offsets;
    }

    static String target(JavacTask task, ExecutableElement method) {
        Stream<String> parameters = method.getParameters().stream().map(one -> show(task.getTypes().erasure(one.asType()), 0));
        return method.getEnclosingElement().getSimpleName() + "." + method.getSimpleName() + parameters.collect(Collectors.joining(",", "(", ")"));
    }

    /** As `spell` in types.rs does. */
    static String show(TypeMirror type, int depth) {
        if (type == null || depth > DEEPEST) return "...";
        return switch (type.getKind()) {
            case ARRAY -> show(((ArrayType) type).getComponentType(), depth) + "[]";
            case DECLARED -> {
                List<String> arguments = new ArrayList<>();
                for (TypeMirror part = type; part instanceof DeclaredType declared; part = declared.getEnclosingType()) {
                    arguments.addAll(0, declared.getTypeArguments().stream().map(one -> show(one, depth + 1)).toList());
                    if (((TypeElement) declared.asElement()).getNestingKind() != NestingKind.MEMBER) break;
                }
                yield ((DeclaredType) type).asElement().getSimpleName() + (arguments.isEmpty() ? "" : "<" + String.join(",", arguments) + ">");
            }
            case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString().replace("<captured wildcard>", "capture");
            case WILDCARD -> {
                WildcardType wildcard = (WildcardType) type;
                if (wildcard.getSuperBound() != null) yield "? super " + show(wildcard.getSuperBound(), depth);
                String bound = wildcard.getExtendsBound() == null ? "Object" : show(wildcard.getExtendsBound(), depth);
                yield bound.equals("Object") ? "?" : "? extends " + bound;
            }
            case INTERSECTION -> ((IntersectionType) type).getBounds().stream().map(one -> show(one, depth))
                .filter(one -> !one.equals("Object")).sorted().collect(Collectors.joining("&"));
            default -> type.getKind().name().toLowerCase(Locale.ROOT);
        };
    }
}
