package org.rollcall.tools.bridge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.api.AccessCategory;
import org.rollcall.sim.api.LinkState;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Options;
import org.rollcall.sim.api.Reception;
import org.rollcall.tools.bridge.EthernetCarrier.Load;
import org.rollcall.tools.scenario.BadInput;

/** Carries a TAP device's Ethernet frames as messages, and has the station receive what the host wants of the device. */
public final class TapBridge implements Bridge {
    private static final long WATCH_MILLIS = 100;

    /** Where a host reports that it has joined a group, by IGMPv3 and by MLDv2. */
    private static final Set<Long> REPORTS = Set.of(0x0100_5E00_0016L, 0x3333_0000_0016L);

    @SuppressWarnings("ArrayRecordComponent")
    private record Message(String to, byte[] data, Options options) {}

    private final String name;
    private final Consumer<String> warnings;
    private final CompletableFuture<TapDevice> opened = new CompletableFuture<>();
    private final CompletableFuture<LiveStation> attached = new CompletableFuture<>();
    private final Semaphore news = new Semaphore(0);
    private final EthernetCarrier carrier =
            new EthernetCarrier(address -> attached.join().isStation(Addresses.format(address)), System::nanoTime);

    /** The kernel does not say where the frames that it dropped were going. Those around them are the best guess. */
    private volatile long lastDestination = Address.BROADCAST;

    private volatile boolean closed;

    private TapBridge(String name, Consumer<String> warnings) {
        this.name = name;
        this.warnings = warnings;
    }

    /** Opens the device, in a named network namespace if one is given. */
    public static Bridge open(String device, @Nullable String namespace, Consumer<String> warnings) {
        if (!device.matches("[\\w.-]{1,15}") || (namespace != null && !namespace.matches("[\\w.-]+"))) {
            throw new BadInput(
                    "--tap, --netns: write names with letters, digits, - and _, and a device's with at most 15");
        }
        Linux.C c = Linux.load();
        TapBridge bridge = new TapBridge(device, warnings);
        // A namespace belongs to a thread, so one thread both opens the device and watches it.
        Bridge.inBackground("state of " + device, () -> bridge.openAndWatch(c, namespace));
        try {
            bridge.opened.join();
        } catch (CompletionException e) {
            throw new BadInput(String.valueOf(requireNonNull(e.getCause()).getMessage()), e);
        }
        return bridge;
    }

    @Override
    public void attach(LiveStation station) {
        long own = Addresses.parse(station.address());
        opened.join().suggestAddress(own);
        attached.complete(station);
        if (!station.hasCategories()) {
            Consumer<Load> waiting = newQueue(station, AccessCategory.BEST_EFFORT);
            Bridge.inBackground("frames of " + name, () -> read(own, frame -> waiting));
            return;
        }
        List<Consumer<Load>> queues = Stream.of(AccessCategory.values())
                .map(category -> newQueue(station, category))
                .toList();
        Bridge.inBackground(
                "frames of " + name,
                () -> read(own, frame -> queues.get(Dscp.categoryOf(frame).ordinal())));
    }

    @Override
    public void onReception(Reception reception) {
        byte[] frame = carrier.unpack(
                Addresses.parse(reception.fromAddress()),
                Addresses.parse(reception.toAddress()),
                reception.etherType(),
                reception.data());
        if (frame != null && !opened.join().write(frame)) {
            warnings.accept(name + " is down, so it loses what the station receives; bring it up with `ip link set "
                    + name + " up`");
        }
    }

    @Override
    public void onLinkChange(LinkState state) {
        if (!opened.join().setCarrier(state.isUp())) {
            warnings.accept(
                    "this kernel cannot switch the carrier of " + name + ", so programs do not see the link go down");
        }
    }

    @Override
    public void close() {
        closed = true;
    }

    private void openAndWatch(Linux.C c, @Nullable String namespace) throws InterruptedException {
        TapDevice device;
        try {
            device = TapDevice.open(c, name, namespace);
        } catch (IOException e) {
            opened.completeExceptionally(e);
            return;
        }
        long counted = droppedBefore(device);
        opened.complete(device);
        LiveStation station = attached.join();
        HostGroups groups = new HostGroups(station);
        while (!closed) {
            try {
                DeviceState state = device.state();
                station.countRefused(Addresses.format(lastDestination), Math.toIntExact(state.dropped() - counted));
                counted = state.dropped();
                station.overhear(state.promiscuous() ? this::onReception : null);
                groups.follow(state.groups(), state.allMulticast() || state.promiscuous());
            } catch (IOException e) {
                groups.follow(Set.of(), true);
                if (!closed) {
                    warnings.accept("cannot ask the kernel about " + name + " (" + e.getMessage()
                            + "), so the station takes all groups, and the kernel's drops are not counted");
                }
            }
            var unused = news.tryAcquire(WATCH_MILLIS, TimeUnit.MILLISECONDS);
            news.drainPermits();
        }
    }

    /** A device that was made beforehand has a past. */
    private static long droppedBefore(TapDevice device) {
        try {
            return device.state().dropped();
        } catch (IOException e) {
            return 0;
        }
    }

    private Consumer<Load> newQueue(LiveStation station, AccessCategory category) {
        IntSupplier room = () -> station.room(category);
        WaitingFrames<Load> waiting = new WaitingFrames<>(
                room, load -> station.countRefused(Addresses.format(load.to()), 1), System::nanoTime);
        Feeder<Message> feeder = new Feeder<>(
                () -> messagesOf(waiting.poll(), category),
                room,
                message -> station.send(message.to(), message.data(), message.options()),
                retry -> {
                    if (!closed) {
                        CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS, Runnable::run)
                                .execute(retry);
                    }
                });
        return load -> {
            waiting.add(load);
            feeder.feed();
        };
    }

    private static @Nullable List<Message> messagesOf(@Nullable Load load, AccessCategory category) {
        if (load == null) {
            return null;
        }
        String to = Addresses.format(load.to());
        Options options = Options.DEFAULT.etherType(load.etherType()).category(category);
        List<Message> messages = new ArrayList<>(load.messages().size());
        load.messages().forEach(data -> messages.add(new Message(to, data, options)));
        return messages;
    }

    /** It never waits for the station, so that frames do not pile up in the kernel. */
    private void read(long own, Function<byte[], Consumer<Load>> queueOf) {
        TapDevice device = opened.join();
        for (byte[] frame = device.read(); frame != null; frame = device.read()) {
            if (frame.length >= EthernetCarrier.HEADER_BYTES) {
                Load load = carrier.pack(own, frame);
                queueOf.apply(frame).accept(load);
                if (REPORTS.contains(load.to())) {
                    news.release();
                } else {
                    lastDestination = load.to();
                }
            }
        }
        closed = true;
        warnings.accept(name + " has been removed");
    }
}
