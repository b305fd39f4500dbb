package roundtrip;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreeScanner;
import java.util.List;
import javax.lang.model.element.VariableElement;

/** Tells when the order of evaluation cannot matter. It errs towards saying that it can. */
final class Effects {
    private final Source source;

    Effects(Source source) {
        this.source = source;
    }

    /** A local variable or a parameter, which no other code can change behind a method's back. */
    boolean isLocal(Tree tree) {
        return tree instanceof IdentifierTree
            && source.element(tree) instanceof VariableElement variable
            && !variable.getKind().isField();
    }

    /** At most one of the expressions does anything, and that one assigns no variable. */
    boolean canReorder(List<? extends ExpressionTree> expressions) {
        var active = expressions.stream().filter(each -> !isInert(each)).toList();
        return active.size() <= 1 && active.stream().noneMatch(Effects::assigns);
    }

    private boolean isInert(ExpressionTree tree) {
        return tree instanceof LiteralTree
            || tree instanceof LambdaExpressionTree
            || isLocal(tree)
            || "this".equals(source.text(tree))
            || source.element(tree) instanceof VariableElement field
                && field.getConstantValue() != null;
    }

    private static boolean assigns(Tree tree) {
        boolean[] found = {false};
        new TreeScanner<Void, Void>() {
            @Override
            public Void scan(Tree part, Void unused) {
                found[0] |= part instanceof AssignmentTree
                    || part instanceof CompoundAssignmentTree
                    || part instanceof UnaryTree && part.getKind().name().endsWith("CREMENT");
                return super.scan(part, unused);
            }
        }.scan(tree, null);
        return found[0];
    }
}
