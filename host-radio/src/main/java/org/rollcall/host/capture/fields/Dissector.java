package org.rollcall.host.capture.fields;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.Elements;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Layout;

/** Reads a frame into fields. Every byte lands in exactly one, so {@link Assembler} gives the same bytes back. */
public final class Dissector implements Cursor {

    private static final FieldSink NOWHERE = new FieldSink() {
        @Override
        public void number(String name, long value) {}

        @Override
        public void flag(String name, boolean value) {}

        @Override
        public void address(String name, long address) {}

        @Override
        public void bytes(String name, byte[] bytes, int from, int to) {}

        @Override
        public void beginList(String name) {}

        @Override
        public void beginItem() {}

        @Override
        public void endItem() {}

        @Override
        public void endList() {}
    };

    private final Frame frame;
    private final FieldSink sink;

    private int bit;

    /** Whether a part was found missing, which an empty {@code body} must then record. */
    private boolean partMissing;

    /** Whether a part that was being tried has run past the frame's end, or has given an impossible length. */
    private boolean overrun;

    private Dissector(Frame frame, FieldSink sink, int bit) {
        this.bit = bit;
        this.frame = frame;
        this.sink = sink;
    }

    /** Why a frame has no fields, or null if it has. */
    public static @Nullable String problemOf(byte[] bytes) {
        if (bytes.length > 0 && (bytes[0] & 3) != 0) {
            return "protocol version " + (bytes[0] & 3) + " is not 802.11's 0";
        }
        if (bytes.length < 2) {
            return "it has no frame control";
        }
        int needed = headerBytes(bytes);
        return bytes.length >= needed
                ? null
                : "the header of this " + Kinds.nameOf(view(bytes).kind()) + " frame needs " + needed
                        + " bytes, and there are " + bytes.length;
    }

    /** From the first two bytes. */
    public static int headerBytes(byte[] bytes) {
        return Layout.headerBytes(view(bytes));
    }

    /** Gives the sink the fields of a frame that has no {@link #problemOf problem}. */
    public static void dissect(byte[] bytes, FieldSink sink) {
        dissectControl(bytes, sink);
        dissectAfterControl(bytes, sink);
    }

    /** Only the fields of frame control, which depend on no other byte. */
    public static void dissectControl(byte[] bytes, FieldSink sink) {
        Frame frame = view(bytes);
        sink.number("type", frame.type());
        sink.number("subtype", frame.subtype());
        Layouts.flags(new Dissector(frame, sink, 8));
    }

    public static void dissectAfterControl(byte[] bytes, FieldSink sink) {
        Layouts.afterControl(new Dissector(view(bytes), sink, 16));
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public long number(String name, int bits, long otherwise) {
        long value = take(bits);
        sink.number(name, value);
        return value;
    }

    @Override
    public void flag(String name) {
        sink.flag(name, take(1) != 0);
    }

    @Override
    public void address(String name, long otherwise) {
        sink.address(name, Address.read(frame.bytes(), offset()));
        bit += 8 * Address.BYTES;
    }

    @Override
    public void bytes(String name, int length) {
        overrun |= length < 0 || length > left();
        if (!overrun) {
            sink.bytes(name, frame.bytes(), offset(), offset() + length);
            bit += 8 * length;
        }
    }

    @Override
    public void associationIdOrDuration() {
        long field = take(16);
        boolean isId = (field & Layouts.ASSOCIATION_ID_MARK) == Layouts.ASSOCIATION_ID_MARK;
        sink.number(isId ? "aid" : "duration", isId ? field - Layouts.ASSOCIATION_ID_MARK : field);
    }

    @Override
    public void associationId() {
        number("association_id", 14, 0);
        number("association_id_high", 2, 0);
    }

    @Override
    public boolean has(int bytes, String... names) {
        partMissing |= left() < bytes;
        return left() >= bytes;
    }

    @Override
    public boolean hasGiven(int bytes, String... names) {
        return left() >= bytes;
    }

    @Override
    public boolean hasOnly(List<Integer> lengths, String... names) {
        return lengths.contains(left());
    }

    @Override
    public boolean whole(Consumer<Cursor> part, String... names) {
        boolean fits = fits(part);
        if (fits) {
            part.accept(this);
        }
        return fits;
    }

    @Override
    public boolean presence(String name) {
        return take(1) != 0;
    }

    @Override
    public int length(String name, int more) {
        return (int) take(8) - more;
    }

    @Override
    public void countedList(String name, Consumer<Cursor> item) {
        sink.beginList(name);
        for (long left = take(8); left > 0 && !overrun; left--) {
            takeItem(item);
        }
        sink.endList();
    }

    @Override
    public void list(String name, Consumer<Cursor> item) {
        sink.beginList(name);
        while (fits(item)) {
            takeItem(item);
        }
        sink.endList();
    }

    @Override
    public void addresses(String name) {
        sink.beginList(name);
        while (left() >= Address.BYTES) {
            sink.beginItem();
            address("address", 0);
            sink.endItem();
        }
        sink.endList();
    }

    @Override
    public void elements() {
        sink.beginList("elements");
        for (int end = Elements.end(frame, offset()); end != Elements.NONE; end = Elements.end(frame, offset())) {
            sink.beginItem();
            number("id", 8, 0);
            bytes("data", (int) take(8));
            sink.endItem();
        }
        sink.endList();
    }

    @Override
    public void subframes() {
        if (!isWellFormedAmsdu()) {
            return;
        }
        sink.beginList("subframes");
        while (left() > 0) {
            int length = Amsdu.end(frame, offset()) - offset();
            sink.beginItem();
            address("da", 0);
            address("sa", 0);
            bit += 16;
            bytes("data", length - Amsdu.HEADER_BYTES);
            sink.endItem();
            bit += 8 * Math.min(left(), Amsdu.padding(length));
        }
        sink.endList();
    }

    /** An empty part is left out, unless that would make the assembler put in a default. */
    @Override
    public void rest(String name, int otherwise) {
        if (left() > 0 || partMissing || otherwise > 0) {
            bytes(name, left());
        }
    }

    /** Whole subframes, with zeros as padding between them and none after the last. */
    private boolean isWellFormedAmsdu() {
        int at = offset();
        for (int end = Amsdu.end(frame, at); end != Amsdu.NONE; end = Amsdu.end(frame, at)) {
            if (end == frame.length()) {
                return true;
            }
            at = end + Amsdu.padding(end - at);
            for (int i = end; i < Math.min(at, frame.length()); i++) {
                if (frame.readByte(i) != 0) {
                    return false;
                }
            }
        }
        return false;
    }

    /** Tries a part of numbers and bytes, without telling the sink. */
    private boolean fits(Consumer<Cursor> part) {
        Dissector trial = new Dissector(frame, NOWHERE, bit);
        part.accept(trial);
        return !trial.overrun;
    }

    private void takeItem(Consumer<Cursor> item) {
        sink.beginItem();
        item.accept(this);
        sink.endItem();
    }

    private long take(int bits) {
        overrun |= bit + bits > 8 * frame.length();
        long value = 0;
        for (int taken = 0; taken < bits && !overrun; ) {
            int count = Math.min(8 - (bit & 7), bits - taken);
            value |= (long) (frame.readByte(bit >> 3) >> (bit & 7) & ((1 << count) - 1)) << taken;
            taken += count;
            bit += count;
        }
        return value;
    }

    private int offset() {
        return bit >> 3;
    }

    private int left() {
        return frame.length() - offset();
    }

    private static Frame view(byte[] bytes) {
        return new Frame(0).wrap(bytes, bytes.length);
    }
}
