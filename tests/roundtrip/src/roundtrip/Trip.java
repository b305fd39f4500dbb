package roundtrip;

import java.util.Locale;

/** A rewriting of the code base, and what its translation is held to. */
enum Trip {
    /** Nothing is rewritten. This leaves the classes and test results that the rest must match. */
    ORIGINAL,
    INTERPOLATION,
    EXTMETHODS,
    NAMES,
    /** Every rule at once. The bytecode changes, so the code base's own tests are the judge. */
    TOGETHER;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    void addRules(Rewriter rewriter) {
        switch (this) {
            case INTERPOLATION -> rewriter.add(new Interpolation(rewriter));
            case EXTMETHODS -> rewriter.add(new ExtensionCalls(rewriter, null));
            case NAMES ->
                rewriter.add(new NamedArguments(rewriter, NamedArguments.Order.AS_DECLARED));
            case TOGETHER -> addEveryRule(rewriter);
            default -> { }
        }
    }

    private static void addEveryRule(Rewriter rewriter) {
        NullTests nullTests = new NullTests(rewriter);
        var names = new NamedArguments(rewriter, NamedArguments.Order.REVERSED_WHERE_SAFE);

        // Almost any call can take names, so the rules with the fewest places go first.
        rewriter.add(nullTests);
        rewriter.add(new BigNumbers(rewriter, nullTests));
        rewriter.add(new Literals(rewriter));
        rewriter.add(new Indexes(rewriter, nullTests));
        rewriter.add(new Interpolation(rewriter));
        rewriter.add(new ExtensionCalls(rewriter, names));
        rewriter.add(names);
    }
}
