package org.rollcall.tools.fuzz;

import java.time.Duration;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.process.ShellCommand;
import org.rollcall.tools.scenario.BadInput;

/** What {@code --start} gives: the command that starts a station, and starts it again. */
final class StartCommand implements AutoCloseable {
    private final String command;
    private final Map<String, String> environment;

    private @Nullable ShellCommand running;
    private @Nullable String lastWords;

    StartCommand(String command, Map<String, String> environment) {
        this.command = command;
        this.environment = environment;
    }

    /** Ends what is left of the last start first. */
    void start() {
        close();
        running = ShellCommand.start(command, environment);
    }

    /** Its exit status, if it ends within this time. */
    OptionalInt awaitStatus(Duration time) {
        return running == null ? OptionalInt.empty() : running.awaitStatus(time);
    }

    /** Whether it has ended badly. One that ends well may have left the station running. */
    boolean hasFailed() {
        return awaitStatus(Duration.ZERO).orElse(0) != 0;
    }

    /** For a start that came to nothing. */
    BadInput refusal(String otherwise) {
        String what = hasFailed()
                ? "it ended with "
                        + ShellCommand.describe(awaitStatus(Duration.ZERO).orElseThrow())
                : otherwise;
        close();
        return new BadInput("--start `" + command + "`: " + what + "; try the command by itself"
                + (lastWords().isEmpty() ? "" : ". It printed:\n" + lastWords()));
    }

    String lastWords() {
        return lastWords != null ? lastWords : running == null ? "" : running.log();
    }

    @Override
    public void close() {
        if (running != null) {
            running.close();
            lastWords = running.log();
            running = null;
        }
    }
}
