package org.rollcall.host.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** A card that does with each record what a test says. Its waits pass at once, and are told to the test's clock. */
final class FakeCard implements Injector {
    final ArrayDeque<byte[]> incoming = new ArrayDeque<>();
    final List<byte[]> injected = new ArrayList<>();
    Result result = Result.TAKEN;
    Consumer<byte[]> onInjected = record -> {};
    LongConsumer onWait = nanos -> {};
    int mtu = 1500;

    @Override
    public int mtu() {
        return mtu;
    }

    @Override
    public String driver() {
        return "fake";
    }

    @Override
    public Result inject(byte[] record, int length) {
        if (result == Result.TAKEN) {
            injected.add(Arrays.copyOf(record, length));
            onInjected.accept(Arrays.copyOf(record, length));
        }
        return result;
    }

    @Override
    public byte[] receive() {
        return incoming.poll();
    }

    @Override
    public void await(int timeoutMillis, boolean wantsRoom) {
        onWait.accept(timeoutMillis * 1_000_000L);
    }

    @Override
    public void wake() {}

    @Override
    public void close() {}
}
