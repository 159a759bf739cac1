package org.rollcall.tools.testbed;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** A station's side of the pipe from the {@code testbed} that started it. The station exits when that closes. */
public final class Supervisor {

    private Supervisor() {}

    public static String awaitName() {
        BufferedReader supervisor = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String name = readLineOrHalt(supervisor);
        Thread watcher = new Thread(() -> {
            while (true) {
                readLineOrHalt(supervisor);
            }
        });
        watcher.setDaemon(true);
        watcher.start();
        return name;
    }

    /** Ends this process at once, and leaves the reporting to the testbed. */
    public static void halt() {
        Runtime.getRuntime().halt(1);
    }

    private static String readLineOrHalt(BufferedReader supervisor) {
        String line;
        try {
            line = supervisor.readLine();
        } catch (IOException e) {
            line = null;
        }
        if (line == null) {
            halt();
        }
        return requireNonNull(line);
    }
}
