package org.rollcall.tools.plugin;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.rollcall.mac.catalog.ProtocolDescriptor;

/** Writes a plug-in that registers one of the tests' own classes. */
public final class PluginJar {
    private PluginJar() {}

    /** Jars with different {@code content} stand for different builds. */
    public static Path write(Path jar, Class<? extends ProtocolDescriptor> descriptor, String content)
            throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + ProtocolDescriptor.class.getName()));
            out.write(descriptor.getName().getBytes(StandardCharsets.UTF_8));
            out.putNextEntry(new JarEntry("content"));
            out.write(content.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
