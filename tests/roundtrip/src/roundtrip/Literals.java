package roundtrip;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;

/** The unmodifiable lists and maps that `java.util.Collections` makes become literals. */
final class Literals implements Rule {
    private final Rewriter rewriter;
    private final Source source;

    Literals(Rewriter rewriter) {
        this.rewriter = rewriter;
        source = rewriter.source();
    }

    @Override
    public Replacement rewrite(Tree tree) {
        if (!(tree instanceof MethodInvocationTree call)
            || source.parent(call).getKind() == Tree.Kind.EXPRESSION_STATEMENT) {
            return null;
        }

        List<? extends ExpressionTree> arguments = call.getArguments();
        String inside = switch (inferredCallee(call)) {
            case "java.util.Collections.emptyList" -> "";
            case "java.util.Collections.emptyMap" -> ":";
            case "java.util.Collections.singletonList" -> rewriter.text(arguments.get(0));
            case "java.util.Collections.singletonMap" ->
                rewriter.text(arguments.get(0)) + ": " + rewriter.text(arguments.get(1));
            case "java.util.Collections.unmodifiableList" -> elements(arguments.get(0));
            default -> null;
        };

        String kind = "list and map literals";
        return inside == null
            ? null
            : rewriter.replace(call, kind, "[" + inside + "]", Precedence.UNARY);
    }

    /** The elements of `Arrays.asList(a, b)`, or null for any other list. */
    private String elements(ExpressionTree list) {
        if (!(list instanceof MethodInvocationTree call)
            || !"java.util.Arrays.asList".equals(inferredCallee(call))) {
            return null;
        }

        List<? extends ExpressionTree> elements = call.getArguments();
        if (elements.size() == 1 && source.type(elements.get(0)).getKind() == TypeKind.ARRAY) {
            return null;
        }
        return String.join(", ", elements.stream().map(rewriter::text).toList());
    }

    /** The callee's full name. It is empty after type arguments, which a literal cannot state. */
    private String inferredCallee(MethodInvocationTree call) {
        ExecutableElement method = source.method(call);
        return call.getTypeArguments().isEmpty()
            ? method.getEnclosingElement() + "." + method.getSimpleName()
            : "";
    }
}
