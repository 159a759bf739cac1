package org.rollcall.tools.bridge;

import org.rollcall.sim.api.LinkState;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Reception;

/** One way for programs to reach a station. It is opened first, so that a fault shows before the medium is called. */
public interface Bridge extends AutoCloseable {
    /** Starts carrying what programs send, on threads of its own. */
    void attach(LiveStation station);

    /** Comes on the station's thread, and must not block. */
    void onReception(Reception reception);

    /** The same, in a network with access points. */
    void onLinkChange(LinkState state);

    @Override
    void close();

    /** What a background thread does. */
    interface Work {
        void run() throws InterruptedException;
    }

    /** Starts a thread that does not keep the process alive. */
    static void inBackground(String name, Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }
}
