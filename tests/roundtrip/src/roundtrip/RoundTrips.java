package roundtrip;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Rewrites a plain code base into ablej's features, translates it back, and compares the result
 * with the original. The script `tests/roundtrip/run` describes the arguments.
 */
public final class RoundTrips {
    private final Path checkout;
    private final Path work;
    private final String release = System.getProperty("release");
    private final String libraries = System.getProperty("libraries");
    private final Javac javac = new Javac(release);
    private List<Source> sources;

    private RoundTrips(Path checkout, Path work) throws IOException {
        this.checkout = checkout.toRealPath();
        this.work = work.toAbsolutePath();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        RoundTrips trips = new RoundTrips(Path.of(arguments[0]), Path.of(arguments[1]));
        List<String> named = Arrays.asList(arguments).subList(2, arguments.length);
        List<String> known = Arrays.stream(Trip.values()).map(Trip::label).toList();
        if (!known.containsAll(named)) {
            System.err.println("The trips are " + known);
            System.exit(2);
        }

        int status = 0;
        for (Trip trip : Trip.values()) {
            try {
                if (named.isEmpty() || named.contains(trip.label())) {
                    trips.make(trip);
                }
            } catch (Failure failure) {
                report(trip, "FAILED: " + failure.getMessage());
                status = 1;
            }
        }
        System.exit(status);
    }

    private static void report(Trip trip, String line) {
        System.out.println(trip.label() + ": " + line);
    }

    private Path folder(Trip trip, String name) {
        return work.resolve(trip.label()).resolve(name);
    }

    private Path mainSources() {
        return checkout.resolve("src/main/java");
    }

    private void make(Trip trip) throws IOException, InterruptedException, Failure {
        Folders.remove(work.resolve(trip.label()));
        if (trip == Trip.ORIGINAL) {
            javac.compile(mainSources(), libraries, folder(trip, "classes"));
            runTests(trip);
            return;
        }

        if (!Files.exists(folder(Trip.ORIGINAL, "classes"))) {
            throw new Failure("the trip `original` must come first");
        }
        rewrite(trip);
        translate(trip);
        javac.compile(folder(trip, "translated"), libraries, folder(trip, "classes"));
        report(trip, "ablej and javac find no error");

        if (trip == Trip.TOGETHER) {
            runTests(trip);
        } else {
            compareClasses(trip);
        }
    }

    private void rewrite(Trip trip) throws IOException {
        if (sources == null) {
            sources = javac.analyse(mainSources(), libraries);
        }

        Map<String, Integer> counts = new TreeMap<>();
        for (Source source : sources) {
            Rewriter rewriter = new Rewriter(source, counts);
            trip.addRules(rewriter);
            Path file = folder(trip, "rewritten").resolve(mainSources().relativize(source.path()));
            Files.createDirectories(file.getParent());
            Files.writeString(file, rewriter.file());
        }
        counts.forEach((kind, count) -> report(trip, count + " " + kind));
    }

    private void translate(Trip trip) throws IOException, InterruptedException, Failure {
        List<String> command = new ArrayList<>();
        command.addAll(List.of(System.getProperty("ablej"), "--all-features", "translate"));
        command.addAll(List.of("--source", release, "--release", release, "-cp", libraries));
        command.addAll(List.of("--message-format", "short", folder(trip, "rewritten").toString()));
        command.addAll(List.of("-d", folder(trip, "translated").toString()));

        Path log = folder(trip, "ablej.log");
        ProcessBuilder ablej = new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(log.toFile());
        if (ablej.start().waitFor() != 0) {
            throw new Failure("ablej refuses the rewritten code\n" + Files.readString(log));
        }
    }

    private void compareClasses(Trip trip) throws IOException, Failure {
        Path classes = folder(trip, "classes");
        requireNone(Folders.differingClasses(folder(Trip.ORIGINAL, "classes"), classes));
        report(trip, "all " + Folders.files(classes, ".class").size() + " classes are the same");
    }

    /** The tests are compiled once, against the original, and are never rewritten. */
    private void runTests(Trip trip) throws IOException, InterruptedException, Failure {
        Path testSources = checkout.resolve("src/test/java");
        if (!Files.exists(testSources)) {
            report(trip, "the checkout has no tests");
            return;
        }

        Path tests = folder(Trip.ORIGINAL, "tests");
        String classPath = String.join(File.pathSeparator,
            folder(trip, "classes").toString(),
            tests.toString(),
            checkout.resolve("src/main/resources").toString(),
            checkout.resolve("src/test/resources").toString(),
            libraries,
            System.getProperty("junit"));
        if (trip == Trip.ORIGINAL) {
            javac.compile(testSources, classPath, tests);
        }

        TestResults results = launchJunit(trip, classPath, tests);
        report(trip, results.summary());
        if (trip != Trip.ORIGINAL) {
            requireNone(results.changesSince(TestResults.read(folder(Trip.ORIGINAL, "reports"))));
            report(trip, "every test ends as it did before");
        }
    }

    private TestResults launchJunit(Trip trip, String classPath, Path tests)
        throws IOException, InterruptedException, Failure {
        Path reports = Files.createDirectories(folder(trip, "reports"));
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-ea", "-cp", classPath));
        command.add("org.junit.platform.console.ConsoleLauncher");
        command.addAll(List.of("--details=summary", "--scan-classpath=" + tests));
        command.add("--reports-dir=" + reports);

        // The status is not read, since a test that fails both times is no difference.
        Path log = folder(trip, "junit.log");
        new ProcessBuilder(command)
            .directory(checkout.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();

        TestResults results = TestResults.read(reports);
        if (results.count(TestResults.Outcome.PASSED) == 0) {
            throw new Failure("no test passes; see " + log);
        }
        return results;
    }

    private static void requireNone(List<String> differences) throws Failure {
        if (!differences.isEmpty()) {
            throw new Failure("these differ from the original\n" + String.join("\n", differences));
        }
    }
}
