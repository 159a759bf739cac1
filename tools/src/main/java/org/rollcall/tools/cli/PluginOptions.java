package org.rollcall.tools.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.jar.JarFile;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.sim.engine.RunFailure;
import org.rollcall.sim.node.Catalog;
import org.rollcall.tools.scenario.BadInput;
import picocli.CommandLine.Option;

/** The flag that every command takes. */
final class PluginOptions {
    private static final String SERVICES = "META-INF/services/" + ProtocolDescriptor.class.getName();

    @Option(names = "--plugin", paramLabel = "JAR", description = "Add the protocols in this jar. Repeatable.")
    private List<Path> jars = new ArrayList<>();

    /** The built-in protocols, and those of the jars. */
    Catalog catalog() {
        URL[] urls = jars.stream().map(PluginOptions::checked).toArray(URL[]::new);
        try {
            return Catalog.registered(new URLClassLoader(urls, Main.class.getClassLoader()));
        } catch (ServiceConfigurationError | LinkageError | RunFailure e) {
            throw new BadInput("--plugin: cannot load a protocol: " + e.getMessage(), e);
        }
    }

    /** The same flags, for a process that this one starts. */
    List<String> asArguments() {
        return jars.stream().map(jar -> "--plugin=" + jar.toAbsolutePath()).toList();
    }

    private static URL checked(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            if (file.getEntry(SERVICES) == null) {
                throw new BadInput(jar + ": it registers no protocol; name its descriptor in " + SERVICES);
            }
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new BadInput(jar + ": cannot read it as a jar: " + BadInput.describe(e) + "; check the path", e);
        }
    }
}
