package org.rollcall.tools.plugin;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.rollcall.host.Catalog;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.scenario.BadInput;

/** The code that plug-ins bring: their jars, and the libraries that those name in their manifests. */
public final class PluginCode {
    private PluginCode() {}

    /** In the order in which Java looks for a class. */
    public static List<Path> withLibraries(List<Path> jars) {
        Set<Path> all = new LinkedHashSet<>();
        jars.forEach(jar -> add(jar.toAbsolutePath().normalize(), all));
        return List.copyOf(all);
    }

    /** By protocol, the digests of the jar that registers it and of that one's libraries. */
    public static Map<String, String> digests(Catalog catalog, List<Path> jars) {
        Map<String, String> digests = new TreeMap<>();
        for (Path jar : jars) {
            String digest =
                    withLibraries(List.of(jar)).stream().map(Digests::ofCode).collect(Collectors.joining(" "));
            List<String> registered = registeredIn(jar);
            catalog.all().stream()
                    .filter(protocol -> registered.contains(protocol.getClass().getName()))
                    .forEach(protocol -> digests.putIfAbsent(protocol.id(), digest));
        }
        return digests;
    }

    private static List<String> registeredIn(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            byte[] services =
                    file.getInputStream(file.getEntry(Plugins.SERVICES)).readAllBytes();
            return List.of(new String(services, StandardCharsets.UTF_8).split("[\\s#]+", -1));
        } catch (IOException e) {
            throw unreadable(jar, e);
        }
    }

    /** As Java does, it passes over a library that is not there. */
    private static void add(Path jar, Set<Path> all) {
        if (!Files.isRegularFile(jar) || !all.add(jar)) {
            return;
        }
        try (JarFile file = new JarFile(jar.toFile())) {
            Manifest manifest = file.getManifest();
            String classPath =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            for (String entry :
                    classPath == null ? new String[0] : classPath.strip().split(" +", -1)) {
                URI library = jar.toUri().resolve(entry);
                if ("file".equals(library.getScheme())) {
                    add(Path.of(library), all);
                }
            }
        } catch (IOException e) {
            throw unreadable(jar, e);
        }
    }

    private static BadInput unreadable(Path jar, IOException cause) {
        return new BadInput(jar + ": cannot read it as a jar: " + BadInput.describe(cause), cause);
    }
}
