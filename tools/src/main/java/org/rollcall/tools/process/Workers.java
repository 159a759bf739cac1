package org.rollcall.tools.process;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** How many runs go at once, and the threads that do them. */
public record Workers(int count) {
    public static Workers oneForEachCore() {
        return new Workers(Runtime.getRuntime().availableProcessors());
    }

    /** Its threads do not keep the process alive after a failure. */
    public ExecutorService start() {
        return Executors.newFixedThreadPool(count(), Workers::newThread);
    }

    public static Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "rollcall worker");
        thread.setDaemon(true);
        return thread;
    }
}
