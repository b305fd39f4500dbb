package ablej.runtime;

/** Prints an array, to any depth, whose elements an extension turns into text. */
public abstract class ElementText {
    protected ElementText() { }

    /** The text of an element of one of the innermost arrays. */
    protected abstract String at(Object row, int index);

    public final String of(Object array) {
        if (array == null) return "null";
        boolean isNested = array.getClass().getComponentType().isArray();
        StringBuffer text = new StringBuffer("[");
        for (int i = 0; i < java.lang.reflect.Array.getLength(array); i++) {
            text.append(i == 0 ? "" : ", ").append(isNested ? of(((Object[]) array)[i]) : at(array, i));
        }
        return text.append("]").toString();
    }
}
