package roundtrip;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Questions about the whole code base. javac searches anew for each, so the answers are kept. */
final class Declarations {
    private final Trees trees;
    private final Elements elements;
    private final Map<Element, Boolean> inSource = new HashMap<>();
    private final Map<TypeElement, Map<Name, List<ExecutableElement>>> methods = new HashMap<>();

    Declarations(JavacTask task) {
        trees = Trees.instance(task);
        elements = task.getElements();
    }

    boolean isInSource(Element element) {
        return inSource.computeIfAbsent(element, unused -> trees.getTree(element) != null);
    }

    /** The declared and inherited methods of a class that have the name of `method`. */
    List<ExecutableElement> namesakes(TypeElement type, ExecutableElement method) {
        return methods.computeIfAbsent(type, this::methodsByName)
            .getOrDefault(method.getSimpleName(), List.of());
    }

    private Map<Name, List<ExecutableElement>> methodsByName(TypeElement type) {
        return ElementFilter.methodsIn(elements.getAllMembers(type)).stream()
            .collect(Collectors.groupingBy(Element::getSimpleName));
    }
}
