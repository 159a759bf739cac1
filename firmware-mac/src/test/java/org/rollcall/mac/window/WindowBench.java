package org.rollcall.mac.window;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.rollcall.mac.Bench;
import org.rollcall.mac.Held;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.protocol.Message;

/** A window that a real station's messages go into, with no protocol round it. Each first copy takes 80 us. */
public final class WindowBench {
    public final Bench bench = new Bench();
    public final Window window;
    public final Roll roll;

    private final Held held = new Held() {
        @Override
        public boolean carriesAll() {
            return true;
        }
    };
    private int taken;

    public WindowBench(int mostSpan, int rows, long... members) {
        bench.protocol = held;
        bench.members(members);
        window = new Window(mostSpan, 64, rows);
        roll = window.roll();
    }

    public WindowBench add(int count) {
        return add(count, options -> {});
    }

    public WindowBench add(int count, Consumer<SendOptions> settings) {
        return add(count, Bench.GROUP, 0, settings);
    }

    public WindowBench add(int count, long group, int length, Consumer<SendOptions> settings) {
        SendOptions options = new SendOptions();
        settings.accept(options);
        for (int each = 0; each < count; each++) {
            bench.station().send(0, group, new byte[length], 0, length, options);
        }
        while (taken < held.messages.size()) {
            window.add(held.messages.get(taken++), 80_000);
        }
        return this;
    }

    /** A message that is given to no window. */
    public Message take(long group, Consumer<SendOptions> settings) {
        SendOptions options = new SendOptions();
        settings.accept(options);
        bench.station().send(0, group, new byte[0], 0, 0, options);
        return held.messages.get(taken++);
    }

    public Message take(long group) {
        return take(group, options -> {});
    }

    public void markAllSent() {
        Places.in(window.live()).forEach(window::markSent);
    }

    /** In the order of their adding. */
    public Message message(int index) {
        return held.messages.get(index);
    }

    public Recipient member(long address) {
        return Objects.requireNonNull(roll.find(address));
    }

    /** Such as "B confirmed, C retries". */
    public List<String> outcomes() {
        return bench.outcomes.stream().map(line -> line.split(": ", -1)[1]).toList();
    }
}
