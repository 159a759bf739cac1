package org.rollcall.tools.testbed;

import org.jspecify.annotations.Nullable;
import org.rollcall.tools.control.Controller;
import org.rollcall.tools.files.OutputFile;

/**
 * How the runs of a session follow the wall clock.
 *
 * @param mostStretchNanos a run that loses more time than this fails
 * @param controller steers the runs, if anything does
 * @param saved gets the scenario with all that happened to it, which needs a controller
 */
public record Timekeeping(
        long mostStretchNanos,
        @Nullable Controller controller,
        @Nullable OutputFile saved) {}
