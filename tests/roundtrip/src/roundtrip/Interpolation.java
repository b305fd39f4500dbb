package roundtrip;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * `"n = " + n` becomes `"n = \{n}"`. The bytecode must not change, so each operand stays a part of
 * its own: a `char` literal goes in a hole, and so does an empty string.
 */
final class Interpolation implements Rule {
    /** A digit that followed such a literal would become part of its last escape. */
    private static final Pattern ENDS_IN_OCTAL_ESCAPE = Pattern.compile(".*\\\\[0-7]{1,2}\"");

    private final Rewriter rewriter;
    private final Source source;

    Interpolation(Rewriter rewriter) {
        this.rewriter = rewriter;
        source = rewriter.source();
    }

    @Override
    public Replacement rewrite(Tree tree) {
        if (!isConcatenation(tree)) {
            return null;
        }

        List<ExpressionTree> operands = operands((BinaryTree) tree);
        // Outside a text block, a hole stays on one line.
        boolean spansLines = operands.stream().anyMatch(part -> source.text(part).contains("\n"));
        if (spansLines || operands.stream().allMatch(this::isText)) {
            return null;
        }

        StringBuilder string = new StringBuilder("\"");
        for (ExpressionTree operand : operands) {
            if (isText(operand)) {
                String literal = source.text(operand);
                string.append(literal, 1, literal.length() - 1);
            } else {
                string.append("\\{").append(rewriter.text(Source.withoutBrackets(operand)));
                string.append('}');
            }
        }

        return rewriter.replace(tree, "interpolated strings", string + "\"", Precedence.PRIMARY);
    }

    private boolean isConcatenation(Tree tree) {
        return tree.getKind() == Tree.Kind.PLUS && source.isA(tree, "java.lang.String");
    }

    private List<ExpressionTree> operands(BinaryTree sum) {
        List<ExpressionTree> operands = new ArrayList<>();
        if (isConcatenation(sum.getLeftOperand())) {
            operands.addAll(operands((BinaryTree) sum.getLeftOperand()));
        } else {
            operands.add(sum.getLeftOperand());
        }

        operands.add(sum.getRightOperand());
        return operands;
    }

    /** Whether the operand can stand between holes as it is written. */
    private boolean isText(ExpressionTree operand) {
        if (operand.getKind() != Tree.Kind.STRING_LITERAL) {
            return false;
        }

        String literal = source.text(operand);
        return !"\"\"".equals(literal) && !ENDS_IN_OCTAL_ESCAPE.matcher(literal).matches();
    }
}
