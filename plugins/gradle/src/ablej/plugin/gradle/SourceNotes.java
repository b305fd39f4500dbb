package ablej.plugin.gradle;

import ablej.plugin.Plan;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.logging.Logger;
import org.gradle.api.logging.StandardOutputListener;

/**
 * Repeats each message about a translation with the name of the user's file. Gradle
 * lets a plugin hear what a task prints, but not change it.
 */
final class SourceNotes implements Action<Task> {
    private static final Pattern HEADING = Pattern.compile(".*\\.java:\\d+: .*");

    private final File folder;

    SourceNotes(File folder) {
        this.folder = folder;
    }

    @Override
    public void execute(Task task) {
        try {
            Plan plan = Plan.read(folder);
            if (!plan.translations.isEmpty()) {
                task.getLogging().addStandardErrorListener(new Listener(plan, task.getLogger()));
            }
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    private static final class Listener implements StandardOutputListener {
        private final Plan plan;
        private final Logger logger;

        Listener(Plan plan, Logger logger) {
            this.plan = plan;
            this.logger = logger;
        }

        @Override
        public void onOutput(CharSequence output) {
            Matcher heading = HEADING.matcher(output);
            while (heading.find()) {
                try {
                    String renamed = plan.inUsersTerms(heading.group());
                    if (!renamed.equals(heading.group())) {
                        logger.error(renamed);
                    }
                } catch (IOException cause) {
                    throw new UncheckedIOException(cause);
                }
            }
        }
    }
}
