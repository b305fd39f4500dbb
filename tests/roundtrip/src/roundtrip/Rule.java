package roundtrip;

import com.sun.source.tree.Tree;

/** One way to rewrite plain Java into a feature. An instance serves one file. */
interface Rule {
    /**
     * What replaces the tree or a part of it, or null where the rule does not apply. A rule asks
     * for the text of an operand only once it is sure to apply, since that rewrites and counts the
     * places inside the operand.
     */
    Replacement rewrite(Tree tree);

    /** New text for a range of the file. The tree then binds as `precedence` says. */
    record Replacement(int start, int end, String text, Precedence precedence) { }
}
