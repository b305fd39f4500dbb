package roundtrip;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import roundtrip.Rule.Replacement;

/**
 * Applies rules to one file, from the outside in. A replacement is padded to the lines of what it
 * replaces, so the rest of the file keeps its line numbers.
 */
final class Rewriter {
    private final Source source;
    private final Map<String, Integer> counts;
    private final List<Rule> rules = new ArrayList<>();
    private final SortedSet<String> imports = new TreeSet<>();

    /** Each place that is rewritten is added to `counts`, under its kind. */
    Rewriter(Source source, Map<String, Integer> counts) {
        this.source = source;
        this.counts = counts;
    }

    Source source() {
        return source;
    }

    /** Where several rules apply to one tree, the first that was added wins. */
    void add(Rule rule) {
        rules.add(rule);
    }

    void addImport(String declaration) {
        imports.add(declaration);
    }

    void count(String kind) {
        counts.merge(kind, 1, Integer::sum);
    }

    /** Counts a place, and replaces its whole tree. */
    Replacement replace(Tree tree, String kind, String text, Precedence precedence) {
        count(kind);
        return new Replacement(source.start(tree), source.end(tree), text, precedence);
    }

    /** The rewritten file. New imports go on the line of the package declaration. */
    String file() {
        Tree declaration = source.unit().getPackage();
        int header = declaration == null ? 0 : source.end(declaration);
        String body = splice(replacementsBelow(source.unit()), header, source.text().length());

        StringBuilder file = new StringBuilder(source.text().substring(0, header));
        imports.forEach(line -> file.append(' ').append(line));
        return file.append(body).toString();
    }

    /** The rewritten text of a tree, for a place that takes any expression. */
    String text(Tree tree) {
        return text(tree, Precedence.ASSIGNMENT);
    }

    /** The rewritten text of a tree, in brackets if it binds less tightly than `needed`. */
    String text(Tree tree, Precedence needed) {
        Replacement own = firstReplacement(tree);
        SortedMap<Integer, Replacement> found = new TreeMap<>();
        collect(tree, own, found);

        String text = splice(found, source.start(tree), source.end(tree));
        return (own == null ? Precedence.of(tree) : own.precedence()).fit(text, needed);
    }

    private Replacement firstReplacement(Tree tree) {
        for (Rule rule : rules) {
            Replacement replacement = rule.rewrite(tree);
            if (replacement != null) {
                return replacement;
            }
        }
        return null;
    }

    private SortedMap<Integer, Replacement> replacementsBelow(Tree tree) {
        SortedMap<Integer, Replacement> found = new TreeMap<>();
        collect(tree, null, found);
        return found;
    }

    /** Adds `own`, if any, and the replacements in the parts of the tree that it leaves. */
    private void collect(Tree tree, Replacement own, SortedMap<Integer, Replacement> found) {
        if (own != null) {
            found.put(own.start(), own);
        }

        tree.accept(new TreeScanner<Void, Void>() {
            @Override
            public Void scan(Tree child, Void unused) {
                if (child != null && !covers(own, child)) {
                    collect(child, fitted(tree, child), found);
                }
                return null;
            }
        }, null);
    }

    private boolean covers(Replacement replacement, Tree tree) {
        return replacement != null
            && replacement.start() <= source.start(tree)
            && source.end(tree) <= replacement.end();
    }

    /** The child's replacement, with the brackets that it needs under this parent. */
    private Replacement fitted(Tree parent, Tree child) {
        Replacement bare = firstReplacement(child);
        if (bare == null) {
            return null;
        }

        String text = bare.precedence().fit(bare.text(), Precedence.neededBy(parent, child));
        return new Replacement(bare.start(), bare.end(), text, bare.precedence());
    }

    private String splice(SortedMap<Integer, Replacement> replacements, int start, int end) {
        StringBuilder result = new StringBuilder();
        int copied = start;
        for (Replacement replacement : replacements.values()) {
            String old = source.text().substring(replacement.start(), replacement.end());
            int lostLines = lineEnds(old) - lineEnds(replacement.text());
            result.append(source.text(), copied, replacement.start());
            result.append(replacement.text()).append("\n".repeat(lostLines));
            copied = replacement.end();
        }

        return result.append(source.text(), copied, end).toString();
    }

    private static int lineEnds(String text) {
        return (int) text.chars().filter(character -> character == '\n').count();
    }
}
