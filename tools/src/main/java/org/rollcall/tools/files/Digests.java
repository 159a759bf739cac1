package org.rollcall.tools.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rollcall.tools.scenario.BadInput;

/** SHA-256, in hexadecimal, of what a sweep is made from. */
public final class Digests {
    private static final int SHORT_DIGITS = 16;

    private Digests() {}

    public static String ofText(String text) {
        return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static String ofFile(Path file) {
        MessageDigest digest = sha256();
        try (InputStream in = Files.newInputStream(file)) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Of a jar or a folder of classes, less the times and notes that change with each build of the same source. */
    public static String ofCode(Path code) {
        try (FileSystem jar = Files.isDirectory(code) ? null : FileSystems.newFileSystem(code)) {
            Path root = jar == null ? code : jar.getPath("/");
            Map<String, String> entries = new TreeMap<>();
            try (Stream<Path> files = Files.walk(root)) {
                files.filter(Files::isRegularFile).forEach(file -> {
                    String name = root.relativize(file).toString().replace('\\', '/');
                    if (!name.equals("META-INF/MANIFEST.MF") && !name.startsWith("META-INF/maven/")) {
                        entries.put(name, ofFile(file));
                    }
                });
            }
            return ofText(entries.toString());
        } catch (IOException e) {
            throw unreadable(code, e);
        }
    }

    /** Enough of it to tell inputs apart by eye. */
    public static String shortened(String digest) {
        return digest.substring(0, Math.min(SHORT_DIGITS, digest.length()));
    }

    private static BadInput unreadable(Path file, IOException cause) {
        return new BadInput(file + ": cannot read it: " + BadInput.describe(cause) + "; check the path", cause);
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
