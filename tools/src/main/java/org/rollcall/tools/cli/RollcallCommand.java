package org.rollcall.tools.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Model.CommandSpec;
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

    /** For a command that writes more files than its flags name. */
    final FileClaims newFileClaims() {
        return PathArguments.claimsOf(requireNonNull(spec));
    }
}
