package org.rollcall.tools.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A command that needs the terminal. It reports failure by throwing. */
abstract class RollcallCommand implements Runnable {
    @Spec
    private @Nullable CommandSpec spec;

    abstract void run(Terminal terminal);

    @Override
    public final void run() {
        CommandSpec command = requireNonNull(spec);
        PathArguments.check(command);
        run(new Terminal(command.commandLine().getOut(), command.commandLine().getErr()));
    }

    /** Those of these flags that were given, each with its value as it was typed. */
    final List<String> given(String... flags) {
        List<String> words = new ArrayList<>();
        for (String flag : flags) {
            OptionSpec option =
                    requireNonNull(spec).commandLine().getParseResult().matchedOption(flag);
            if (option != null && option.arity().max() == 0) {
                words.add(flag);
            } else if (option != null) {
                option.originalStringValues().forEach(value -> words.addAll(List.of(flag, value)));
            }
        }
        return words;
    }

    /** Refuses the first of these flags that was given. */
    final void refuse(String reason, String... flags) {
        List<String> words = given(flags);
        if (!words.isEmpty()) {
            throw new BadInput(words.get(0) + " " + reason);
        }
    }

    /** For a command that writes more files than its flags name. */
    final FileClaims newFileClaims() {
        return PathArguments.claimsOf(requireNonNull(spec));
    }
}
