package roundtrip;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.UnionType;

/** `Collections.max(list)` becomes `list.max()`, with an `import extension` of that method. */
final class ExtensionCalls implements Rule {
    private final Rewriter rewriter;
    private final Source source;
    private final NamedArguments names;
    /** A file takes each name from one class, so that the overloads are those of the old call. */
    private final Map<Name, TypeElement> importedFrom = new HashMap<>();

    /** With `names`, which may be null, the arguments after the receiver are named too. */
    ExtensionCalls(Rewriter rewriter, NamedArguments names) {
        this.rewriter = rewriter;
        this.names = names;
        source = rewriter.source();
    }

    @Override
    public Replacement rewrite(Tree tree) {
        if (!(tree instanceof MethodInvocationTree call) || !applies(call)) {
            return null;
        }

        ExecutableElement method = source.method(call);
        TypeElement owner = (TypeElement) method.getEnclosingElement();
        Name name = method.getSimpleName();
        if (!importedFrom.computeIfAbsent(name, unused -> owner).equals(owner)) {
            return null;
        }
        rewriter.addImport("import extension " + owner.getQualifiedName() + "." + name + ";");

        String receiver = rewriter.text(call.getArguments().get(0), Precedence.PRIMARY);
        String text = receiver + "." + typeArguments(call) + name + "(" + rest(call) + ")";
        return rewriter.replace(call, "extension calls", text, Precedence.PRIMARY);
    }

    private String typeArguments(MethodInvocationTree call) {
        List<String> written = call.getTypeArguments().stream().map(source::text).toList();
        return written.isEmpty() ? "" : "<" + String.join(", ", written) + ">";
    }

    /** The arguments after the receiver. */
    private String rest(MethodInvocationTree call) {
        var arguments = call.getArguments();
        if (names != null && names.canName(source.method(call), arguments, 1)) {
            return names.named(source.method(call), arguments, 1);
        }
        return String.join(", ", arguments.stream().skip(1).map(rewriter::text).toList());
    }

    private boolean applies(MethodInvocationTree call) {
        if (call.getArguments().isEmpty() || !source.isWritten(call)) {
            return false;
        }

        ExecutableElement method = source.method(call);
        ExpressionTree receiver = Source.withoutBrackets(call.getArguments().get(0));
        return method.getModifiers().contains(Modifier.STATIC)
            && isImportable(method)
            && namesItsOwner(call)
            && hasTypeOfItsOwn(receiver)
            && !mayHaveMethod(source.type(receiver), method, call.getArguments().size() - 1);
    }

    /** An import sees what its package sees, and nothing in the unnamed package. */
    private boolean isImportable(ExecutableElement method) {
        var home = source.elements().getPackageOf(method);
        boolean isNeighbour = home.toString().equals(source.unit().getPackageName() + "");
        for (Element part = method; !part.equals(home); part = part.getEnclosingElement()) {
            boolean isLocal = part instanceof TypeElement type
                && type.getNestingKind().isNested()
                && type.getNestingKind() != NestingKind.MEMBER;
            boolean isVisible = part.getModifiers().contains(Modifier.PUBLIC)
                || isNeighbour && !part.getModifiers().contains(Modifier.PRIVATE);
            if (isLocal || !isVisible) {
                return false;
            }
        }
        return !home.isUnnamed();
    }

    /** A class file records the subclass through which a static method was called (JLS 13.1). */
    private boolean namesItsOwner(MethodInvocationTree call) {
        ExecutableElement method = source.method(call);
        Element owner = method.getEnclosingElement();
        ExpressionTree qualifier = Source.qualifier(call);
        if (qualifier != null) {
            return owner.equals(source.element(qualifier));
        }

        Tree around = call;
        while (!(around instanceof ClassTree)) {
            around = source.parent(around);
        }
        TypeElement caller = (TypeElement) source.element(around);
        return caller.equals(owner)
            || !source.declarations().namesakes(caller, method).contains(method);
    }

    private boolean hasTypeOfItsOwn(ExpressionTree receiver) {
        return switch (receiver.getKind()) {
            case NULL_LITERAL, LAMBDA_EXPRESSION, MEMBER_REFERENCE -> false;
            // As an argument, one of these that yields a reference has the parameter's type.
            case CONDITIONAL_EXPRESSION, SWITCH_EXPRESSION ->
                source.type(receiver).getKind().isPrimitive();
            default -> true;
        };
    }

    /** Whether Java might find a method of the receiver's own, which would win. */
    private boolean mayHaveMethod(TypeMirror receiver, ExecutableElement method, int arity) {
        if (receiver.getKind().isPrimitive()) {
            return false;
        }
        if (receiver.getKind() == TypeKind.ARRAY && method.getSimpleName().contentEquals("clone")) {
            return true;
        }

        List<TypeElement> classes = new ArrayList<>();
        classes.add(source.elements().getTypeElement("java.lang.Object"));
        addClasses(receiver, classes);
        return classes.stream()
            .flatMap(type -> source.declarations().namesakes(type, method).stream())
            .anyMatch(own -> own.isVarArgs() || own.getParameters().size() == arity);
    }

    /** Adds the classes whose members a value of the type has. */
    private static void addClasses(TypeMirror type, List<TypeElement> classes) {
        if (type instanceof IntersectionType intersection) {
            intersection.getBounds().forEach(bound -> addClasses(bound, classes));
        } else if (type instanceof UnionType union) {
            union.getAlternatives().forEach(alternative -> addClasses(alternative, classes));
        } else if (type instanceof TypeVariable variable) {
            addClasses(variable.getUpperBound(), classes);
        } else if (type instanceof DeclaredType declared) {
            classes.add((TypeElement) declared.asElement());
        }
    }
}
