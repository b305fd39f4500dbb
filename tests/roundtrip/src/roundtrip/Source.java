package roundtrip;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** One file of plain Java, and what javac knows of its trees. */
final class Source {
    private final Declarations declarations;
    private final CompilationUnitTree unit;
    private final String text;
    private final Trees trees;
    private final Types types;
    private final Elements elements;
    private final Map<Tree, TreePath> paths = new IdentityHashMap<>();

    /** The task must have analysed the unit. */
    Source(JavacTask task, Declarations declarations, CompilationUnitTree unit) throws IOException {
        this.declarations = declarations;
        this.unit = unit;
        text = unit.getSourceFile().getCharContent(true).toString();
        trees = Trees.instance(task);
        types = task.getTypes();
        elements = task.getElements();

        new TreePathScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void unused) {
                if (tree != null) {
                    paths.put(tree, new TreePath(getCurrentPath(), tree));
                }
                return super.scan(tree, unused);
            }
        }.scan(new TreePath(unit), null);
    }

    static ExpressionTree withoutBrackets(ExpressionTree tree) {
        return tree instanceof ParenthesizedTree brackets
            ? withoutBrackets(brackets.getExpression())
            : tree;
    }

    /** What stands before the dot of a call, or null. */
    static ExpressionTree qualifier(MethodInvocationTree call) {
        return call.getMethodSelect() instanceof MemberSelectTree select
            ? select.getExpression()
            : null;
    }

    Declarations declarations() {
        return declarations;
    }

    CompilationUnitTree unit() {
        return unit;
    }

    Path path() {
        return Path.of(unit.getSourceFile().toUri());
    }

    Types types() {
        return types;
    }

    Elements elements() {
        return elements;
    }

    String text() {
        return text;
    }

    String text(Tree tree) {
        return text.substring(start(tree), end(tree));
    }

    int start(Tree tree) {
        return (int) trees.getSourcePositions().getStartPosition(unit, tree);
    }

    int end(Tree tree) {
        return (int) trees.getSourcePositions().getEndPosition(unit, tree);
    }

    /** javac adds trees of its own, such as default constructors, and gives those no end. */
    boolean isWritten(Tree tree) {
        return end(tree) >= 0;
    }

    Tree parent(Tree tree) {
        TreePath path = paths.get(tree);
        return path == null ? null : path.getParentPath().getLeaf();
    }

    TypeMirror type(Tree tree) {
        return trees.getTypeMirror(paths.get(tree));
    }

    Element element(Tree tree) {
        return trees.getElement(paths.get(tree));
    }

    /** The method that a call invokes. */
    ExecutableElement method(MethodInvocationTree call) {
        return (ExecutableElement) element(call.getMethodSelect());
    }

    /** Whether the expression's erased type is the named class or a subtype. */
    boolean isA(Tree tree, String className) {
        TypeMirror wanted = types.erasure(elements.getTypeElement(className).asType());
        TypeMirror found = types.erasure(type(tree));
        return found instanceof DeclaredType && types.isSubtype(found, wanted);
    }
}
