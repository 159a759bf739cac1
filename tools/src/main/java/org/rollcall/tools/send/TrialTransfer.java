package org.rollcall.tools.send;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sends a small file to a receiver in this process, over the loopback interface, so that their classes are loaded. */
public final class TrialTransfer {
    private static final long PATIENCE_SECONDS = 3;

    private TrialTransfer() {}

    /** Takes a way to run a command. Where there is no interface called lo, both commands end at once. */
    public static void run(Consumer<List<String>> command) throws IOException {
        Path folder = Files.createTempDirectory("rollcall");
        try {
            Path key =
                    Files.writeString(folder.resolve("key"), UUID.randomUUID().toString());
            Path file = Files.write(folder.resolve("file"), new byte[100_000]);
            List<String> link =
                    List.of("--link=udp:lo", "--multicast=127.255.255.255:" + freePort(), "--key-file=" + key);
            CompletableFuture<Void> receiver = CompletableFuture.runAsync(() ->
                    command.accept(lineOf(link, "receive", folder.resolve("in").toString(), "--name=trial", "--once")));
            command.accept(lineOf(link, "send", file.toString(), "--wait=" + PATIENCE_SECONDS + "s"));
            receiver.completeOnTimeout(null, 1, TimeUnit.SECONDS).join();
        } finally {
            try (Stream<Path> paths = Files.walk(folder)) {
                paths.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    private static List<String> lineOf(List<String> link, String... words) {
        return Stream.concat(Stream.of(words), link.stream()).toList();
    }

    private static int freePort() throws IOException {
        try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }
}
