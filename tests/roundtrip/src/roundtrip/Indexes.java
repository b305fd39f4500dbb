package roundtrip;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import javax.lang.model.element.Element;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Types;

/** `get`, `set`, `put` and `charAt` of lists, maps and strings become indexes. */
final class Indexes implements Rule {
    private final Rewriter rewriter;
    private final Source source;
    private final NullTests nullTests;

    Indexes(Rewriter rewriter, NullTests nullTests) {
        this.rewriter = rewriter;
        this.nullTests = nullTests;
        source = rewriter.source();
    }

    @Override
    public Replacement rewrite(Tree tree) {
        if (!(tree instanceof MethodInvocationTree call) || !hasIndexableReceiver(call)) {
            return null;
        }

        // An index is no statement, and an assignment's value is not the one that `put` returns.
        boolean isStatement = source.parent(call).getKind() == Tree.Kind.EXPRESSION_STATEMENT;
        if (!isStatement && reads(call)) {
            return rewriter.replace(call, "indexes that read", index(call), Precedence.PRIMARY);
        }
        if (isStatement && writes(call) && !nullTests.isInGuardedChain(call)) {
            String text = index(call) + " = " + rewriter.text(call.getArguments().get(1));
            return rewriter.replace(call, "indexes that assign", text, Precedence.ASSIGNMENT);
        }
        return null;
    }

    /** `super[0]` and `list?[0]` do not exist. */
    private boolean hasIndexableReceiver(MethodInvocationTree call) {
        ExpressionTree receiver = Source.qualifier(call);
        if (receiver == null || !source.isWritten(call)) {
            return false;
        }

        boolean isGuarded =
            receiver.getKind() == Tree.Kind.IDENTIFIER && nullTests.isInGuardedChain(receiver);
        return !isGuarded && !source.text(receiver).endsWith("super");
    }

    private String index(MethodInvocationTree call) {
        String receiver = rewriter.text(Source.qualifier(call), Precedence.PRIMARY);
        return receiver + "[" + rewriter.text(call.getArguments().get(0)) + "]";
    }

    private boolean reads(MethodInvocationTree call) {
        return calls(call, "java.util.Map", "get", 1) && passesKey(call)
            || calls(call, "java.util.List", "get", 1) && takesPosition(call)
            || calls(call, "java.lang.CharSequence", "charAt", 1);
    }

    private boolean writes(MethodInvocationTree call) {
        return calls(call, "java.util.Map", "put", 2)
            || calls(call, "java.util.List", "set", 2) && takesPosition(call);
    }

    /** `Map.get` takes any object, but an index must be of the map's key type. */
    private boolean passesKey(MethodInvocationTree call) {
        Types types = source.types();
        Element parameter =
            source.elements().getTypeElement("java.util.Map").getTypeParameters().get(0);
        return source.type(Source.qualifier(call)) instanceof DeclaredType map
            && types.isAssignable(
                source.type(call.getArguments().get(0)), types.asMemberOf(map, parameter));
    }

    private boolean takesPosition(MethodInvocationTree call) {
        return source.method(call).getParameters().get(0).asType().getKind() == TypeKind.INT;
    }

    private boolean calls(MethodInvocationTree call, String className, String name, int arity) {
        return source.method(call).getSimpleName().contentEquals(name)
            && call.getArguments().size() == arity
            && source.isA(Source.qualifier(call), className);
    }
}
