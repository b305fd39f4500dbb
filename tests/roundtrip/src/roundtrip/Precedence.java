package roundtrip;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;

/**
 * How tightly an expression binds, from loosest to tightest. Rewritten code gets few brackets, so
 * that it also tests how the new syntax is parsed.
 */
enum Precedence {
    ASSIGNMENT,
    CONDITIONAL,
    OR,
    AND,
    BITWISE,
    EQUALITY,
    RELATIONAL,
    SHIFT,
    ADDITIVE,
    MULTIPLICATIVE,
    UNARY,
    PRIMARY;

    /** The precedence of a tree as it was written. */
    static Precedence of(Tree tree) {
        if (tree instanceof CompoundAssignmentTree) {
            return ASSIGNMENT;
        }
        if (tree instanceof UnaryTree) {
            return UNARY;
        }

        return switch (tree.getKind()) {
            case ASSIGNMENT, LAMBDA_EXPRESSION -> ASSIGNMENT;
            case CONDITIONAL_EXPRESSION -> CONDITIONAL;
            case CONDITIONAL_OR -> OR;
            case CONDITIONAL_AND -> AND;
            case OR, XOR, AND -> BITWISE;
            case EQUAL_TO, NOT_EQUAL_TO -> EQUALITY;
            case LESS_THAN, LESS_THAN_EQUAL, GREATER_THAN, GREATER_THAN_EQUAL -> RELATIONAL;
            case INSTANCE_OF -> RELATIONAL;
            case LEFT_SHIFT, RIGHT_SHIFT, UNSIGNED_RIGHT_SHIFT -> SHIFT;
            case PLUS, MINUS -> ADDITIVE;
            case MULTIPLY, DIVIDE, REMAINDER -> MULTIPLICATIVE;
            case TYPE_CAST, SWITCH_EXPRESSION -> UNARY;
            // No dot or index can follow `new int[2]`, or a number, which may include its sign.
            case NEW_ARRAY, INT_LITERAL, LONG_LITERAL, FLOAT_LITERAL, DOUBLE_LITERAL -> UNARY;
            default -> PRIMARY;
        };
    }

    /** The loosest expression that can stand for a child of `parent` without brackets. */
    static Precedence neededBy(Tree parent, Tree child) {
        if (parent instanceof BinaryTree binary) {
            return binary.getLeftOperand() == child ? of(parent) : of(parent).tighter();
        }
        if (parent instanceof ConditionalExpressionTree conditional) {
            return conditional.getCondition() == child ? OR : CONDITIONAL;
        }
        if (parent instanceof ArrayAccessTree access) {
            return access.getExpression() == child ? PRIMARY : ASSIGNMENT;
        }
        if (parent instanceof UnaryTree) {
            return PRIMARY;
        }

        return switch (parent.getKind()) {
            // After a cast, a leading `-` or `[` would be read as an operator.
            case MEMBER_SELECT, MEMBER_REFERENCE, TYPE_CAST -> PRIMARY;
            case INSTANCE_OF -> RELATIONAL;
            default -> ASSIGNMENT;
        };
    }

    /** What the right operand of a left-associative operator needs. */
    Precedence tighter() {
        return values()[ordinal() + 1];
    }

    /** Text of this precedence, in brackets if its place needs a tighter one. */
    String fit(String text, Precedence needed) {
        return compareTo(needed) < 0 ? "(" + text + ")" : text;
    }
}
