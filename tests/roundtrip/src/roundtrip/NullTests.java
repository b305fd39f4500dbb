package roundtrip;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeKind;

/**
 * Tests of a local for null become `?.` and `?:`.
 *
 * <pre>
 * x != null ? x : other            x ?: other
 * x != null ? x.name() : null      x?.name()
 * x != null ? x.size() : 0         x?.size() ?: 0
 * x != null &amp;&amp; x.isOpen()          x?.isOpen() ?: false
 * x == null || x.isEmpty()         x?.isEmpty() ?: true
 * if (x != null) x.close();        x?.close();
 * if (x == null) x = other;        x = x ?: other;
 * if (x == null) throw failure;    { Object present_ = x ?: throw failure; }
 * </pre>
 */
final class NullTests implements Rule {
    private final Rewriter rewriter;
    private final Source source;
    private final Effects effects;
    /** The first names of the chains that are being written with `?.`. */
    private final Set<Tree> guarded = new HashSet<>();

    /** `local == null` or `local != null`. */
    private record Test(Element local, boolean isTrueOfNull) {
        String name() {
            return local.getSimpleName().toString();
        }
    }

    NullTests(Rewriter rewriter) {
        this.rewriter = rewriter;
        source = rewriter.source();
        effects = new Effects(source);
    }

    /** Whether the expression is a link of a chain that now starts with `?.`. */
    boolean isInGuardedChain(ExpressionTree tree) {
        return guarded.contains(root(tree));
    }

    @Override
    public Replacement rewrite(Tree tree) {
        if (guarded.contains(tree)) {
            String text = source.text(tree) + "?";
            return new Replacement(source.start(tree), dotAfter(tree), text, Precedence.PRIMARY);
        }

        return switch (tree.getKind()) {
            case CONDITIONAL_EXPRESSION -> conditional((ConditionalExpressionTree) tree);
            case CONDITIONAL_AND -> shortCircuit((BinaryTree) tree, false);
            case CONDITIONAL_OR -> shortCircuit((BinaryTree) tree, true);
            case IF -> statement((IfTree) tree);
            default -> null;
        };
    }

    private int dotAfter(Tree name) {
        return source.text().indexOf('.', source.end(name));
    }

    private Replacement conditional(ConditionalExpressionTree tree) {
        Test test = test(tree.getCondition());
        if (test == null) {
            return null;
        }

        ExpressionTree whenTrue = tree.getTrueExpression();
        ExpressionTree whenFalse = tree.getFalseExpression();
        ExpressionTree absent = test.isTrueOfNull() ? whenTrue : whenFalse;
        ExpressionTree present = test.isTrueOfNull() ? whenFalse : whenTrue;
        if (isTested(present, test)) {
            return elvis(tree, test.name(), rewriter.text(absent, Precedence.CONDITIONAL));
        }
        if (!isChainOn(present, test)) {
            return null;
        }

        if (absent.getKind() == Tree.Kind.NULL_LITERAL) {
            // A dot after the chain would continue it, so there it needs brackets.
            return rewriter.replace(tree, "null tests as ?.", guard(present), Precedence.UNARY);
        }

        // A primitive is never null, so the right side is taken only for a null local.
        TypeKind kind = source.type(present).getKind();
        if (kind.isPrimitive() && kind == source.type(absent).getKind()) {
            return elvis(tree, guard(present), rewriter.text(absent, Precedence.CONDITIONAL));
        }
        return null;
    }

    private Replacement shortCircuit(BinaryTree tree, boolean resultForNull) {
        Test test = test(tree.getLeftOperand());
        ExpressionTree chain = tree.getRightOperand();
        boolean applies = test != null
            && test.isTrueOfNull() == resultForNull
            && isChainOn(chain, test)
            && source.type(chain).getKind() == TypeKind.BOOLEAN;
        return applies ? elvis(tree, guard(chain), String.valueOf(resultForNull)) : null;
    }

    private Replacement elvis(Tree tree, String left, String right) {
        String text = left + " ?: " + right;
        return rewriter.replace(tree, "null tests as ?:", text, Precedence.CONDITIONAL);
    }

    private Replacement statement(IfTree tree) {
        Test test = test(tree.getCondition());
        if (test == null || tree.getElseStatement() != null) {
            return null;
        }

        StatementTree body = tree.getThenStatement();
        if (body instanceof BlockTree block && block.getStatements().size() == 1) {
            body = block.getStatements().get(0);
        }

        String text = test.isTrueOfNull() ? fallback(body, test) : guardedCall(body, test);
        String kind = test.isTrueOfNull() ? "null tests as ?:" : "null tests as ?.";
        return text == null ? null : rewriter.replace(tree, kind, text, Precedence.PRIMARY);
    }

    private String fallback(StatementTree body, Test test) {
        if (body instanceof ThrowTree thrown) {
            String failure = rewriter.text(thrown.getExpression(), Precedence.PRIMARY);
            return "{ Object present_ = " + test.name() + " ?: throw " + failure + "; }";
        }

        if (body instanceof ExpressionStatementTree statement
            && statement.getExpression() instanceof AssignmentTree assignment
            && isTested(assignment.getVariable(), test)) {
            String other = rewriter.text(assignment.getExpression(), Precedence.CONDITIONAL);
            return test.name() + " = " + test.name() + " ?: " + other + ";";
        }
        return null;
    }

    private String guardedCall(StatementTree body, Test test) {
        if (body instanceof ExpressionStatementTree statement
            && statement.getExpression() instanceof MethodInvocationTree call
            && isChainOn(call, test)) {
            return guard(call) + ";";
        }
        return null;
    }

    private Test test(ExpressionTree condition) {
        if (!(Source.withoutBrackets(condition) instanceof BinaryTree binary)) {
            return null;
        }

        boolean isEquality = binary.getKind() == Tree.Kind.EQUAL_TO;
        boolean isComparison = isEquality || binary.getKind() == Tree.Kind.NOT_EQUAL_TO;
        boolean isNullFirst = binary.getLeftOperand().getKind() == Tree.Kind.NULL_LITERAL;
        boolean isNullLast = binary.getRightOperand().getKind() == Tree.Kind.NULL_LITERAL;
        ExpressionTree tested = isNullFirst ? binary.getRightOperand() : binary.getLeftOperand();
        return isComparison && (isNullFirst || isNullLast) && effects.isLocal(tested)
            ? new Test(source.element(tested), isEquality)
            : null;
    }

    private boolean isTested(ExpressionTree tree, Test test) {
        return effects.isLocal(tree) && test.local().equals(source.element(tree));
    }

    private boolean isChainOn(ExpressionTree tree, Test test) {
        ExpressionTree root = root(tree);
        return root != tree
            && isTested(root, test)
            && source.parent(root) instanceof MemberSelectTree;
    }

    /** The chain's text, with `?.` for its first dot. */
    private String guard(ExpressionTree chain) {
        guarded.add(root(chain));
        return rewriter.text(chain);
    }

    /** What a chain of calls, fields and indexes starts with. */
    private static ExpressionTree root(ExpressionTree tree) {
        if (tree instanceof MethodInvocationTree call) {
            return root(call.getMethodSelect());
        }
        if (tree instanceof MemberSelectTree select) {
            return root(select.getExpression());
        }
        return tree instanceof ArrayAccessTree access ? root(access.getExpression()) : tree;
    }
}
