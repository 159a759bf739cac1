package org.rollcall.tools.plugin;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.tools.scenario.BadInput;

/** Loads jars of protocols. */
public final class Plugins {
    static final String SERVICES = "META-INF/services/" + ProtocolDescriptor.class.getName();

    private Plugins() {}

    /** The built-in protocols, and those of the jars, each of which must register one. */
    public static Catalog catalog(List<Path> jars) {
        jars.forEach(Plugins::requireProtocol);
        return catalogOf(jars);
    }

    /** The same for jars of which some may be only libraries. */
    public static Catalog catalogOf(List<Path> jars) {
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

    /** This program's classes, and those of the jars. */
    public static ClassLoader loaderOf(List<Path> jars) {
        return new URLClassLoader(
                jars.stream().map(Plugins::urlOf).toArray(URL[]::new), Plugins.class.getClassLoader());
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
