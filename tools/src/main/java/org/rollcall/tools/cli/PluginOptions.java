package org.rollcall.tools.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import picocli.CommandLine.Option;

/** The flag that every command takes. */
final class PluginOptions {
    static final String SERVICES = "META-INF/services/" + ProtocolDescriptor.class.getName();

    @Option(names = "--plugin", paramLabel = "JAR", description = "Add the protocols in this jar. Repeatable.")
    private List<Path> jars = new ArrayList<>();

    /** The built-in protocols, and those of the jars. */
    Catalog catalog() {
        jars.forEach(PluginOptions::requireProtocol);
        return catalogOf(jars);
    }

    List<Path> jars() {
        return List.copyOf(jars);
    }

    /** The same for jars of which some may be only libraries. */
    static Catalog catalogOf(List<Path> jars) {
        try {
            return Catalog.registered(loaderOf(jars));
        } catch (ServiceConfigurationError | LinkageError | RunFailure e) {
            throw new BadInput(
                    "--plugin: cannot load a protocol: " + e.getMessage()
                            + (e instanceof ServiceConfigurationError
                                    ? "; in "
                                            + jars.stream().map(Path::toString).collect(Collectors.joining(" or "))
                                            + ", " + SERVICES + " must name a public ProtocolDescriptor"
                                    : ""),
                    e);
        }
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
        return loaderOf(jars);
    }

    private static ClassLoader loaderOf(List<Path> jars) {
        return new URLClassLoader(
                jars.stream().map(PluginOptions::urlOf).toArray(URL[]::new), Main.class.getClassLoader());
    }

    private static void requireProtocol(Path jar) {
        if (new URLClassLoader(new URL[] {urlOf(jar)}, null).findResource(SERVICES) == null) {
            throw new BadInput(jar + ": it registers no protocol; name its descriptor in " + SERVICES);
        }
    }

    private static URL urlOf(Path jar) {
        try {
            new JarFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new BadInput(jar + ": cannot read it as a jar: " + BadInput.describe(e) + "; check the path", e);
        }
    }
}
