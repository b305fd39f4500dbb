package roundtrip;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** `cut(text, 2)` becomes `cut(text: text, from: 2)`, where the callee is in the code base. */
final class NamedArguments implements Rule {
    /** The order in which named arguments are written. */
    enum Order { AS_DECLARED, REVERSED_WHERE_SAFE }

    private final Rewriter rewriter;
    private final Source source;
    private final Order order;
    private final Effects effects;

    NamedArguments(Rewriter rewriter, Order order) {
        this.rewriter = rewriter;
        this.order = order;
        source = rewriter.source();
        effects = new Effects(source);
    }

    @Override
    public Replacement rewrite(Tree tree) {
        if (tree instanceof MethodInvocationTree call && source.isWritten(call)) {
            return replace(source.method(call), call.getArguments());
        }
        if (tree instanceof NewClassTree creation && creation.getEnclosingExpression() == null) {
            return replace(constructor(creation), creation.getArguments());
        }
        return null;
    }

    private Replacement replace(ExecutableElement callee, List<? extends ExpressionTree> all) {
        if (!canName(callee, all, 0)) {
            return null;
        }

        int start = source.start(all.get(0));
        int end = source.end(all.get(all.size() - 1));
        return new Replacement(start, end, named(callee, all, 0), Precedence.PRIMARY);
    }

    /** For an anonymous class this is its superclass's constructor, which has the names. */
    private ExecutableElement constructor(NewClassTree creation) {
        if (creation.getClassBody() == null) {
            return (ExecutableElement) source.element(creation);
        }

        MethodTree generated = (MethodTree) creation.getClassBody().getMembers().get(0);
        var first = (ExpressionStatementTree) generated.getBody().getStatements().get(0);
        return source.method((MethodInvocationTree) first.getExpression());
    }

    /** Whether there are arguments from the index `first` on, and all of them can be named. */
    boolean canName(ExecutableElement callee, List<? extends ExpressionTree> all, int first) {
        if (all.size() <= first || !source.declarations().isInSource(callee)) {
            return false;
        }

        return !passesElements(callee, all) && !hasPermutedOverload(callee);
    }

    /** The arguments from the index `first` on, each with its name. */
    String named(ExecutableElement callee, List<? extends ExpressionTree> all, int first) {
        List<String> arguments = new ArrayList<>();
        for (int index = first; index < all.size(); index++) {
            arguments.add(names(callee).get(index) + ": " + rewriter.text(all.get(index)));
        }

        boolean isReversed = order == Order.REVERSED_WHERE_SAFE
            && arguments.size() > 1
            && effects.canReorder(all.subList(first, all.size()));
        if (isReversed) {
            Collections.reverse(arguments);
        }

        rewriter.count(isReversed ? "calls with names, reversed" : "calls with names, in order");
        return String.join(", ", arguments);
    }

    /** The separate elements of a varargs parameter have no names. */
    private boolean passesElements(ExecutableElement callee, List<? extends ExpressionTree> all) {
        int count = callee.getParameters().size();
        if (!callee.isVarArgs() || all.size() < count) {
            return false;
        }

        var array = source.types().erasure(callee.getParameters().get(count - 1).asType());
        var last = source.type(all.get(count - 1));
        boolean isArray = last.getKind() == TypeKind.ARRAY
            && source.types().isAssignable(source.types().erasure(last), array);
        return all.size() > count || !isArray;
    }

    /** Names cannot tell `f(int a, long b)` from `f(long b, int a)`. */
    private boolean hasPermutedOverload(ExecutableElement callee) {
        TypeElement owner = (TypeElement) callee.getEnclosingElement();
        List<ExecutableElement> overloads = callee.getKind() == ElementKind.CONSTRUCTOR
            ? ElementFilter.constructorsIn(owner.getEnclosedElements())
            : source.declarations().namesakes(owner, callee);

        List<String> own = names(callee);
        return overloads.stream()
            .map(NamedArguments::names)
            .anyMatch(other -> !other.equals(own) && Set.copyOf(other).equals(Set.copyOf(own)));
    }

    private static List<String> names(ExecutableElement callee) {
        return callee.getParameters().stream().map(each -> each.getSimpleName() + "").toList();
    }
}
