package org.rollcall.tools.scenario;

import java.nio.file.Path;
import java.util.function.Supplier;

/** Says where to read a file that a scenario names. */
public interface FileLocator {
    /** {@code usual} finds it from the scenario's folder, or throws {@link BadInput}. */
    Path locate(String name, Supplier<Path> usual);
}
