package roundtrip;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import java.util.List;
import java.util.Map;
import javax.lang.model.type.TypeKind;

/** Arithmetic and `compareTo` on `BigInteger` and `BigDecimal` become operators. */
final class BigNumbers implements Rule {
    private static final String KIND = "operators on big numbers";
    private static final String DECIMAL = "java.math.BigDecimal";
    private static final Map<String, String> OPERATORS =
        Map.of("add", "+", "subtract", "-", "multiply", "*", "divide", "/", "remainder", "%");
    private static final Map<Tree.Kind, String> COMPARISONS = Map.of(
        Tree.Kind.LESS_THAN, "<",
        Tree.Kind.LESS_THAN_EQUAL, "<=",
        Tree.Kind.GREATER_THAN, ">",
        Tree.Kind.GREATER_THAN_EQUAL, ">=");

    private final Rewriter rewriter;
    private final Source source;
    private final NullTests nullTests;

    BigNumbers(Rewriter rewriter, NullTests nullTests) {
        this.rewriter = rewriter;
        this.nullTests = nullTests;
        source = rewriter.source();
    }

    @Override
    public Replacement rewrite(Tree tree) {
        if (tree instanceof BinaryTree binary) {
            return comparison(binary);
        }
        if (tree instanceof AssignmentTree assignment) {
            return compoundAssignment(assignment);
        }

        // An operator cannot stand as a statement.
        boolean isValue = source.parent(tree).getKind() != Tree.Kind.EXPRESSION_STATEMENT;
        return tree instanceof MethodInvocationTree call && isValue ? arithmetic(call) : null;
    }

    private Replacement arithmetic(MethodInvocationTree call) {
        if ("negate".equals(methodName(call)) && call.getArguments().isEmpty()) {
            String operand = rewriter.text(Source.qualifier(call), Precedence.PRIMARY);
            return rewriter.replace(call, KIND, "-" + operand, Precedence.UNARY);
        }

        String operator = operator(call);
        if (operator == null) {
            return null;
        }
        boolean isAdditive = "+-".contains(operator);
        return binary(call, call, operator,
            isAdditive ? Precedence.ADDITIVE : Precedence.MULTIPLICATIVE);
    }

    /** `a.compareTo(b) < 0` becomes `a < b`. */
    private Replacement comparison(BinaryTree tree) {
        String operator = COMPARISONS.get(tree.getKind());
        if (operator != null
            && tree.getLeftOperand() instanceof MethodInvocationTree call
            && "compareTo".equals(methodName(call))
            && "0".equals(source.text(tree.getRightOperand()))) {
            return binary(tree, call, operator, Precedence.RELATIONAL);
        }
        return null;
    }

    /** `sum = sum.add(n)` becomes `sum += n`. */
    private Replacement compoundAssignment(AssignmentTree tree) {
        ExpressionTree variable = tree.getVariable();
        if (variable.getKind() == Tree.Kind.IDENTIFIER
            && tree.getExpression() instanceof MethodInvocationTree call
            && operator(call) != null
            && source.text(Source.qualifier(call)).equals(source.text(variable))) {
            String right = rightOperand(call, Precedence.ASSIGNMENT);
            String text = source.text(variable) + " " + operator(call) + "= " + right;
            return rewriter.replace(tree, KIND, text, Precedence.ASSIGNMENT);
        }
        return null;
    }

    private Replacement binary(
        Tree whole, MethodInvocationTree call, String operator, Precedence precedence) {
        String left = rewriter.text(Source.qualifier(call), precedence);
        String right = rightOperand(call, precedence.tighter());
        return rewriter.replace(whole, KIND, left + " " + operator + " " + right, precedence);
    }

    /** An operator takes `BigInteger.valueOf(n)` as the plain `n`. */
    private String rightOperand(MethodInvocationTree call, Precedence needed) {
        ExpressionTree operand = call.getArguments().get(0);
        if (operand instanceof MethodInvocationTree inner
            && "valueOf".equals(methodName(inner))
            && inner.getArguments().size() == 1) {
            ExpressionTree number = inner.getArguments().get(0);
            TypeKind kind = source.type(number).getKind();
            operand = kind == TypeKind.INT || kind == TypeKind.LONG ? number : operand;
        }
        return rewriter.text(operand, needed);
    }

    /** The binary operator that means exactly what the call does, or null. */
    private String operator(MethodInvocationTree call) {
        String name = methodName(call);
        List<? extends ExpressionTree> arguments = call.getArguments();
        if ("divide".equals(name) && source.isA(call, DECIMAL)) {
            boolean isRoundedAlike =
                arguments.size() == 2 && source.text(arguments.get(1)).endsWith("DECIMAL128");
            return isRoundedAlike ? "/" : null;
        }
        return arguments.size() == 1 ? OPERATORS.get(name) : null;
    }

    /** The name of the big number's method that is called, or else the empty string. */
    private String methodName(MethodInvocationTree call) {
        ExpressionTree receiver = Source.qualifier(call);
        boolean isOnBigNumber = receiver != null
            && (source.isA(receiver, DECIMAL) || source.isA(receiver, "java.math.BigInteger"))
            && !"super".equals(source.text(receiver))
            && !nullTests.isInGuardedChain(call);
        return isOnBigNumber ? source.method(call).getSimpleName().toString() : "";
    }
}
