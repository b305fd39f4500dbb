package ablej.plugin;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a {@link Preparation} says that javac is to read. */
public final class Plan {
    private static final String HEADING = "ablej-plan 1";

    /** The sources that javac cannot read, each with its translation. */
    public final Map<File, File> translations = new LinkedHashMap<>();
    /** The sources of the runtime classes that the translations call. */
    public final List<File> runtime = new ArrayList<>();
    /** The files and folders besides the sources whose change calls for translating again. */
    public final List<File> watched = new ArrayList<>();

    private Plan() { }

    public static File fileIn(File folder) {
        return new File(folder, "plan.txt");
    }

    /** The plan in a preparation's folder. It is empty if nothing has been prepared there. */
    public static Plan read(File folder) throws IOException {
        Plan plan = new Plan();
        File file = fileIn(folder);
        if (!file.isFile()) {
            return plan;
        }

        List<String> lines = Files.readAllLines(file.toPath(), StandardCharsets.UTF_8);
        if (lines.isEmpty() || !lines.get(0).equals(HEADING)) {
            throw new IOException(file + " is of another version of ablej than this plugin");
        }
        for (String line : lines.subList(1, lines.size())) {
            String[] fields = line.split("\t");
            if (fields[0].equals("replace") && fields.length == 3) {
                plan.translations.put(new File(fields[1]), new File(fields[2]));
            } else if (fields[0].equals("add") && fields.length == 2) {
                plan.runtime.add(new File(fields[1]));
            } else if (fields[0].equals("watch") && fields.length == 2) {
                plan.watched.add(new File(fields[1]));
            } else {
                throw new IOException(file + " is damaged; clean the build");
            }
        }
        return plan;
    }

    /** The text, with the path of each source in place of its translation's. */
    public String inUsersTerms(String text) throws IOException {
        String result = text;
        for (Map.Entry<File, File> entry : translations.entrySet()) {
            if (text.contains(entry.getValue().getName())) {
                String source = entry.getKey().getPath();
                // javac's messages have the canonical path when a build reads them as objects.
                File real = entry.getValue().getCanonicalFile();
                result = result.replace(real.getPath(), source)
                    .replace(real.toURI().getPath(), source)
                    .replace(entry.getValue().getPath(), source);
            }
        }
        return result;
    }
}
