package roundtrip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The outcome of each test, as the reports of JUnit's console launcher give it. */
record TestResults(SortedMap<String, Outcome> outcomes) {
    /** How one test ended. */
    enum Outcome { PASSED, FAILED, SKIPPED }

    static TestResults read(Path reports) throws IOException {
        SortedMap<String, Outcome> outcomes = new TreeMap<>();
        for (Path report : Folders.files(reports, ".xml")) {
            NodeList tests = parse(report).getElementsByTagName("testcase");
            for (int index = 0; index < tests.getLength(); index++) {
                Element test = (Element) tests.item(index);
                String name = test.getAttribute("classname") + "." + test.getAttribute("name");
                outcomes.put(name, outcome(test));
            }
        }
        return new TestResults(outcomes);
    }

    private static Element parse(Path report) throws IOException {
        try {
            var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
            return parser.parse(report.toFile()).getDocumentElement();
        } catch (ParserConfigurationException | SAXException cause) {
            throw new IOException("cannot read " + report, cause);
        }
    }

    private static Outcome outcome(Element test) {
        if (has(test, "failure") || has(test, "error")) {
            return Outcome.FAILED;
        }
        return has(test, "skipped") ? Outcome.SKIPPED : Outcome.PASSED;
    }

    private static boolean has(Element test, String tag) {
        return test.getElementsByTagName(tag).getLength() > 0;
    }

    long count(Outcome wanted) {
        return outcomes.values().stream().filter(outcome -> outcome == wanted).count();
    }

    String summary() {
        return "%d tests pass, %d fail and %d are skipped"
            .formatted(count(Outcome.PASSED), count(Outcome.FAILED), count(Outcome.SKIPPED));
    }

    /** A line for each test that ended otherwise than before, or ran only one of the times. */
    List<String> changesSince(TestResults before) {
        SortedSet<String> names = new TreeSet<>(outcomes.keySet());
        names.addAll(before.outcomes.keySet());
        return names.stream()
            .filter(name -> !Objects.equals(before.outcomes.get(name), outcomes.get(name)))
            .map(name -> name + ": " + before.outcomes.get(name) + ", now " + outcomes.get(name))
            .toList();
    }
}
