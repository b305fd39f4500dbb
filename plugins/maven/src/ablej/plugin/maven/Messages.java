package ablej.plugin.maven;

import ablej.plugin.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers ablej's messages and javac's into one {@code CompilerResult}, about the user's files. */
final class Messages {
    /** A heading, the quoted line, a caret under it, and perhaps a line of help. */
    private static final Pattern DIAGNOSTIC = Pattern.compile(
        "^(.+?):(\\d+): (error|warning): (.*)\\n.*\\n( *)\\^(\\n  .*)?$",
        Pattern.MULTILINE | Pattern.UNIX_LINES);

    private final Class<?> resultType;
    private final Class<?> messageType;
    private final Class<?> kindType;
    private final List<Object> messages = new ArrayList<>();

    Messages(Class<?> resultType) throws ClassNotFoundException {
        this.resultType = resultType;
        String name = resultType.getPackage().getName() + ".CompilerMessage";
        messageType = resultType.getClassLoader().loadClass(name);
        kindType = resultType.getClassLoader().loadClass(name + "$Kind");
    }

    /** Adds what ablej printed. Text that is about no file is an error if the run failed. */
    void addPrinted(String printed, boolean succeeded) throws ReflectiveOperationException {
        Matcher diagnostic = DIAGNOSTIC.matcher(printed);
        int end = 0;
        while (diagnostic.find()) {
            addText(printed.substring(end, diagnostic.start()), succeeded);
            end = diagnostic.end();

            String help = diagnostic.group(6) == null ? "" : diagnostic.group(6);
            add(diagnostic.group(1), kind(diagnostic.group(3).equals("error")),
                Integer.parseInt(diagnostic.group(2)), diagnostic.group(5).length() + 1,
                diagnostic.group(4) + help);
        }
        addText(printed.substring(end), succeeded);
    }

    private void addText(String text, boolean succeeded) throws ReflectiveOperationException {
        // Maven counts the messages itself.
        String rest = text.replaceAll("(?m)^\\d+ (error|warning)s?$", "").trim();
        if (!rest.isEmpty()) {
            add(null, kind(!succeeded), 0, 0, rest);
        }
    }

    /** Adds javac's messages. A translation has its source's lines, so only the path changes. */
    void addOfJavac(Object result, Plan plan) throws IOException, ReflectiveOperationException {
        for (Object message : (List<?>) Reflection.call(result, "getCompilerMessages")) {
            String file = (String) Reflection.call(message, "getFile");
            String text = (String) Reflection.call(message, "getMessage");
            add(file == null ? null : plan.inUsersTerms(file), Reflection.call(message, "getKind"),
                (Integer) Reflection.call(message, "getStartLine"),
                (Integer) Reflection.call(message, "getStartColumn"),
                text == null ? null : plan.inUsersTerms(text));
        }
    }

    Object result(boolean succeeded) throws ReflectiveOperationException {
        return resultType.getConstructor(boolean.class, List.class)
            .newInstance(succeeded, messages);
    }

    private Object kind(boolean isError) throws ReflectiveOperationException {
        return kindType.getField(isError ? "ERROR" : "WARNING").get(null);
    }

    private void add(String file, Object kind, int line, int column, String text)
            throws ReflectiveOperationException {
        messages.add(messageType
            .getConstructor(String.class, kindType, int.class, int.class, int.class, int.class,
                String.class)
            .newInstance(file, kind, line, column, line, column, text));
    }
}
