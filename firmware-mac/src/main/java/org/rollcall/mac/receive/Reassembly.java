package org.rollcall.mac.receive;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;

/** Joins fragments, with one buffer for each sender. When all are in use, a new message takes the stalest. */
final class Reassembly {
    private final Partial[] partials;
    private int writes;

    Reassembly(int buffers, int maxMessageBytes) {
        partials = new Partial[buffers];
        for (int i = 0; i < buffers; i++) {
            partials[i] = new Partial(maxMessageBytes);
        }
    }

    /** The buffer that this fragment begins or continues, or null if it cannot be placed. */
    @Nullable
    Partial placeFor(Frame fragment) {
        Partial partial = find(fragment.transmitter());
        int bodyLength = fragment.bodyLength();
        if (fragment.fragmentNumber() == 0) {
            Partial fresh = partial != null ? partial : freeOrStalest();
            return fresh != null && bodyLength <= fresh.bytes.length ? fresh : null;
        }
        boolean continues = partial != null
                && partial.nextSequenceControl == fragment.sequenceControl()
                && partial.length + bodyLength <= partial.bytes.length;
        return continues ? partial : null;
    }

    /** Copies a fragment into its place, and returns whether that completes the message. */
    boolean append(Partial partial, Frame fragment) {
        if (fragment.fragmentNumber() == 0) {
            partial.length = 0;
        }
        int bodyLength = fragment.bodyLength();
        System.arraycopy(fragment.bytes(), fragment.bodyOffset(), partial.bytes, partial.length, bodyLength);
        partial.length += bodyLength;
        partial.nextSequenceControl = fragment.sequenceControl() + 1;
        partial.writtenAt = ++writes;
        boolean complete = !fragment.hasFlag(Frame.MORE_FRAGMENTS);
        partial.sender = complete ? Address.NONE : fragment.transmitter();
        return complete;
    }

    void forget(long sender) {
        Partial partial = find(sender);
        if (partial != null) {
            partial.sender = Address.NONE;
        }
    }

    private @Nullable Partial find(long sender) {
        for (Partial partial : partials) {
            if (partial.sender == sender) {
                return partial;
            }
        }
        return null;
    }

    private @Nullable Partial freeOrStalest() {
        Partial stalest = null;
        for (Partial partial : partials) {
            if (partial.sender == Address.NONE) {
                return partial;
            }
            if (stalest == null || partial.writtenAt - stalest.writtenAt < 0) {
                stalest = partial;
            }
        }
        return stalest;
    }

    /** The fragments so far of one message. */
    static final class Partial {
        final byte[] bytes;
        int length;
        private long sender = Address.NONE;
        private int nextSequenceControl;
        private int writtenAt;

        private Partial(int capacity) {
            bytes = new byte[capacity];
        }
    }
}
