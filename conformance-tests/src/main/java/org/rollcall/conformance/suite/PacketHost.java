package org.rollcall.conformance.suite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.rollcall.conformance.kit.PacketRadioRig;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;

/** Stands in for the MAC above one packet radio, and notes what it is told. The radio may call it on any thread. */
final class PacketHost implements PacketListener {

    final long address;
    final PacketRadio radio;
    final Clock clock;

    private final PacketRadioRig rig;
    private final int index;

    private final List<byte[]> frames = new ArrayList<>();
    /** The clock's reading at each wake. */
    private final List<Long> wakes = new ArrayList<>();
    /** Every reading of the clock, at a wake or in a command. */
    private final List<Long> readings = new ArrayList<>();

    private boolean inCommand;
    private int callsInCommands;
    private boolean awaitsWake;
    private int commandsBeforeWake;

    PacketHost(PacketRadioRig rig, int index) {
        this.rig = rig;
        this.index = index;
        address = 0x0200_0000_0001L + index;
        radio = rig.radio(index);
        clock = rig.clock(index);
    }

    /** What the commands throw is thrown here, since it would be lost on the radio's own thread. */
    void command(Runnable commands) {
        AtomicReference<RuntimeException> thrown = new AtomicReference<>();
        rig.command(index, () -> {
            try {
                onCommand(true);
                commands.run();
            } catch (RuntimeException e) {
                thrown.set(e);
            } finally {
                onCommand(false);
            }
        });
        RuntimeException failure = thrown.get();
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public synchronized void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
        frames.add(Arrays.copyOf(bytes, length));
        callsInCommands += inCommand ? 1 : 0;
        awaitsWake = true;
    }

    @Override
    public synchronized void onWake() {
        wakes.add(clock.nowNanos());
        readings.add(clock.nowNanos());
        callsInCommands += inCommand ? 1 : 0;
        awaitsWake = false;
    }

    synchronized List<byte[]> frames() {
        return List.copyOf(frames);
    }

    synchronized List<Long> wakes() {
        return List.copyOf(wakes);
    }

    synchronized List<Long> readings() {
        return List.copyOf(readings);
    }

    synchronized int callsInCommands() {
        return callsInCommands;
    }

    /** How many commands found frames handed over, and their wake still to come. */
    synchronized int commandsBeforeWake() {
        return commandsBeforeWake;
    }

    private synchronized void onCommand(boolean begins) {
        inCommand = begins;
        readings.add(clock.nowNanos());
        commandsBeforeWake += begins && awaitsWake ? 1 : 0;
    }
}
