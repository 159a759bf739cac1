package org.rollcall.host.program;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.rollcall.hal.PacketListener;
import org.rollcall.mac.frame.Frame;

/** The level at which a station last heard each other station that it has a name for. Any thread may read it. */
public final class SignalLevels {
    /** One neighbour's last frame. */
    public record Level(long address, int centiDbm, Instant heard) {}

    private final Directory directory;
    private final Map<Long, Level> levels = new ConcurrentHashMap<>();
    private final Frame frame = new Frame(0);

    SignalLevels(Directory directory) {
        this.directory = directory;
    }

    /** On the station's thread. An ACK or a CTS does not say who sent it. */
    void onFrame(byte[] bytes, int length, int centiDbm) {
        if (centiDbm != PacketListener.NO_RSSI
                && frame.wrap(bytes, length).isReadable()
                && frame.hasTransmitter()
                && directory.isStation(frame.transmitter())) {
            levels.put(frame.transmitter(), new Level(frame.transmitter(), centiDbm, Instant.now()));
        }
    }

    /** The strongest first. */
    public List<Level> all() {
        return levels.values().stream()
                .sorted(Comparator.comparingInt(Level::centiDbm).reversed().thenComparingLong(Level::address))
                .toList();
    }
}
