package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.tools.plugin.Plugins;
import org.rollcall.tools.scenario.Flags;
import picocli.CommandLine.Option;

/** The flag that every command takes. */
final class PluginOptions {
    @Option(names = "--plugin", paramLabel = "JAR", description = "Add the protocols in this jar. Repeatable.")
    private List<Path> jars = new ArrayList<>();

    /** The built-in protocols, and those of the jars. */
    Catalog catalog() {
        return Plugins.catalog(jars);
    }

    /** For a command that needs no protocol: refuses a bad jar all the same. */
    void check() {
        if (!jars.isEmpty()) {
            catalog();
        }
    }

    List<Path> jars() {
        return List.copyOf(jars);
    }

    /** The protocols that a flag names; all of them if it names none, or {@code all}. */
    static List<ProtocolDescriptor> choose(Catalog catalog, List<String> ids) {
        return ids.isEmpty() || ids.equals(List.of("all"))
                ? catalog.all()
                : ids.stream()
                        .map(id -> catalog.find(Flags.oneOf("--protocol", id, catalog.ids()))
                                .orElseThrow())
                        .distinct()
                        .toList();
    }

    /** The same flags, for a process that this one starts. */
    List<String> asArguments() {
        return jars.stream().map(jar -> "--plugin=" + jar.toAbsolutePath()).toList();
    }

    /** This program's classes, and those of the jars. */
    ClassLoader loader() {
        return Plugins.loaderOf(jars);
    }
}
