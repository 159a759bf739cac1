package org.rollcall.mac.seal;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.layer.BigEndian;

/** Judges each frame that is heard, opens the fresh ones, and has hellos sent to those that must show they are live. */
final class Opener {
    /** Holds the frame that was opened last. */
    final byte[] opened;

    private final Keys keys;
    private final Peers peers;
    private final Hellos hellos;
    private final Clock clock;
    private final SealListener listener;
    private final byte[] plain;
    private final byte[] helloKey = new byte[Aead.KEY_BYTES];

    Opener(Keys keys, Peers peers, Hellos hellos, int largestFrameBytes, Clock clock, SealListener listener) {
        this.keys = keys;
        this.peers = peers;
        this.hellos = hellos;
        this.clock = clock;
        this.listener = listener;
        opened = new byte[largestFrameBytes];
        plain = new byte[largestFrameBytes];
    }

    /** Returns the length of the frame that the MAC is to get, or 0 if there is none. */
    int open(long ownAddress, byte[] bytes, int length) {
        if (length < SealFormat.BODY) {
            return 0;
        }
        long receiver = Address.read(bytes, SealFormat.RECEIVER);
        long transmitter = Address.read(bytes, SealFormat.TRANSMITTER);
        if (!Veil.mayBeFor(receiver, ownAddress) || transmitter == ownAddress || Address.isGroup(transmitter)) {
            return 0;
        }
        if (!SealFormat.isSealed(bytes, length)) {
            return drop(Drop.UNSEALED, transmitter);
        }
        if (length > opened.length) {
            return drop(Drop.MALFORMED, transmitter);
        }
        return Address.read(bytes, SealFormat.ADDRESS_3) == CodePoints.SEAL_HELLO
                ? openHello(ownAddress, transmitter, bytes, length)
                : openFrame(transmitter, bytes, length);
    }

    private int openFrame(long transmitter, byte[] bytes, int length) {
        int secretBytes = length - SealFormat.FRAME_SECRET - Aead.TAG_BYTES;
        if (secretBytes < SealFormat.HIDDEN_HEADER_BYTES) {
            return drop(Drop.MALFORMED, transmitter);
        }
        Peer peer = peers.find(transmitter);
        int shortCount = (int) BigEndian.read(bytes, SealFormat.BODY, SealFormat.SHORT_COUNT_BYTES);
        long count = peer == null ? 0 : peer.window.widen(shortCount);
        if (peer == null || !keys.open(peer.key, count, bytes, SealFormat.FRAME_SECRET, secretBytes, plain)) {
            return drop(ask(transmitter), transmitter);
        }
        if (!peer.window.take(count)) {
            return drop(Drop.REPLAYED, transmitter);
        }
        onFresh(peer, transmitter);
        // Duration and Sequence Control stay 0, so that the MAC reads nothing that the tag does not cover.
        System.arraycopy(plain, 0, opened, 0, SealFormat.FRAME_CONTROL_BYTES);
        Address.write(opened, SealFormat.RECEIVER, Veil.lift(Address.read(bytes, SealFormat.RECEIVER)));
        Address.write(opened, SealFormat.TRANSMITTER, transmitter);
        System.arraycopy(plain, SealFormat.FRAME_CONTROL_BYTES, opened, SealFormat.ADDRESS_3, Address.BYTES);
        int restBytes = secretBytes - SealFormat.HIDDEN_HEADER_BYTES;
        System.arraycopy(plain, SealFormat.HIDDEN_HEADER_BYTES, opened, SealFormat.BODY, restBytes);
        return SealFormat.BODY + restBytes;
    }

    private int openHello(long ownAddress, long transmitter, byte[] bytes, int length) {
        int secretBytes = length - SealFormat.HELLO_SECRET - Aead.TAG_BYTES;
        if (secretBytes < SealFormat.ASKED) {
            return drop(Drop.MALFORMED, transmitter);
        }
        long count = BigEndian.read(bytes, SealFormat.HELLO_COUNT, SealFormat.COUNT_BYTES);
        keys.derive(bytes, SealFormat.BODY, helloKey);
        if (!keys.open(helloKey, count, bytes, SealFormat.HELLO_SECRET, secretBytes, plain)) {
            hellos.complain(transmitter);
            return drop(Drop.WRONG_KEY, transmitter);
        }
        int echoesOffset = SealFormat.ASKED + (plain[SealFormat.ASKED_COUNT] & 0xFF) * Address.BYTES;
        if (echoesOffset > secretBytes) {
            return drop(Drop.MALFORMED, transmitter);
        }
        Peer peer = peers.find(transmitter);
        boolean isKnown = peer != null && SealFormat.hasLife(bytes, SealFormat.BODY, peer.life);
        boolean isLive = isKnown || hasEcho(echoesOffset, secretBytes, peers.firstUsableHello(transmitter));
        if (peer != null && isKnown && !peer.window.take(count)) {
            return drop(Drop.REPLAYED, transmitter);
        }
        boolean isAsked = asks(ownAddress, echoesOffset);
        if (isAsked) {
            hellos.echo(transmitter, BigEndian.read(plain, 0, SealFormat.TOKEN_BYTES));
        }
        if (!isLive) {
            return drop(isAsked ? ask(transmitter) : Drop.UNPROVEN, transmitter);
        }
        peer = isKnown ? peer : adopt(transmitter, bytes, count);
        if (peer == null) {
            return drop(Drop.CROWDED_OUT, transmitter);
        }
        if (hasEcho(echoesOffset, secretBytes, 0)) {
            hellos.onAnswered();
        }
        onFresh(peer, transmitter);
        return 0;
    }

    /** Returns why its frame is dropped. A station that could not be kept is not asked, or it would be asked without end. */
    private Drop ask(long transmitter) {
        if (!peers.hasRoomFor(transmitter, clock.nowNanos())) {
            return Drop.CROWDED_OUT;
        }
        hellos.ask(transmitter);
        return Drop.UNPROVEN;
    }

    private @Nullable Peer adopt(long transmitter, byte[] hello, long count) {
        Peer peer = peers.claim(transmitter, clock.nowNanos());
        if (peer != null) {
            System.arraycopy(hello, SealFormat.BODY, peer.life, 0, SealFormat.LIFE_BYTES);
            System.arraycopy(helloKey, 0, peer.key, 0, Aead.KEY_BYTES);
            peer.window.restartAfter(count);
        }
        return peer;
    }

    private boolean asks(long station, int end) {
        for (int at = SealFormat.ASKED; at < end; at += Address.BYTES) {
            if (Address.read(plain, at) == station) {
                return true;
            }
        }
        return false;
    }

    private boolean hasEcho(int offset, int end, long firstHello) {
        for (int at = offset; at + SealFormat.TOKEN_BYTES <= end; at += SealFormat.TOKEN_BYTES) {
            if (hellos.isOwnToken(BigEndian.read(plain, at, SealFormat.TOKEN_BYTES), firstHello)) {
                return true;
            }
        }
        return false;
    }

    private void onFresh(Peer peer, long transmitter) {
        peer.heardNanos = clock.nowNanos();
        peer.hellosWhenHeard = hellos.sent();
        listener.onFresh(transmitter);
    }

    private int drop(Drop reason, long transmitter) {
        listener.onDropped(reason, transmitter);
        return 0;
    }
}
