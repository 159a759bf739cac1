package org.rollcall.host.capture.fields;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.Frame;

/** Builds a frame from fields, with a default for each that is left out. Any value that fits its field is written. */
public final class Assembler implements Cursor {
    private static final byte[] NONE = {};

    private final Frame frame = new Frame(0);

    /** The frame's fields, or those of the list's item that is being written. */
    private FieldValues given;

    private byte[] bytes = new byte[64];
    private int bit;

    private Assembler(FieldValues given) {
        this.given = given;
    }

    /**
     * The frame's bytes, without an FCS. The caller then checks that every field was used.
     *
     * @throws FieldException if a field is wrong
     */
    public static byte[] assemble(FieldValues given) {
        byte[] whole = given.has("raw") ? given.bytes("raw", NONE) : new Assembler(given).build();
        long length = given.number("truncate", 32, whole.length);
        if (length > whole.length) {
            throw given.wrong("truncate", "at most the frame's " + whole.length + " bytes");
        }
        return Arrays.copyOf(whole, (int) length);
    }

    private byte[] build() {
        int kind = kind();
        put(given.number("version", 2, 0), 2);
        put(kind >> 4, 2);
        put(kind & 0x0F, 4);
        Layouts.flags(this);
        Layouts.afterControl(this);
        return Arrays.copyOf(bytes, bit >> 3);
    }

    private int kind() {
        Object type = given.get("type");
        if (type == null) {
            throw new FieldException(
                    "'type' is missing; add it, such as \"type\": \"rts\", or give the bytes as \"raw\"");
        }
        if (!(type instanceof String name) || name.matches("\\d+")) {
            return (int) (given.number("type", 2, 0) << 4 | given.number("subtype", 4, 0));
        }
        if (Kinds.kindOf(name) < 0) {
            throw new FieldException("type: there is no kind of frame called '" + name + "'", name, Kinds.names());
        }
        return (Kinds.kindOf(name) & 0x30) | (int) given.number("subtype", 4, Kinds.kindOf(name) & 0x0F);
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public long number(String name, int bits, long otherwise) {
        long value = given.number(name, bits, otherwise);
        put(value, bits);
        return value;
    }

    @Override
    public void flag(String name) {
        put(given.flag(name) ? 1 : 0, 1);
    }

    @Override
    public void address(String name, long otherwise) {
        putAddress(given.address(name, otherwise));
    }

    @Override
    public void bytes(String name, int length) {
        byte[] value = given.bytes(name, new byte[length]);
        if (value.length != length) {
            throw given.wrong(name, length + " bytes in hex");
        }
        put(value);
    }

    @Override
    public void associationIdOrDuration() {
        if (given.has("duration")) {
            number("duration", 16, 0);
        } else {
            put(given.number("aid", 14, 1) | Layouts.ASSOCIATION_ID_MARK, 16);
        }
    }

    /** The ID may also be given as the whole field. */
    @Override
    public void associationId() {
        put(given.number("association_id", 16, 0) | given.number("association_id_high", 2, 0) << 14, 16);
    }

    @Override
    public boolean has(int bytes, String... names) {
        return hasGiven(bytes, names) || !given.has("body") || given.has("elements");
    }

    @Override
    public boolean hasGiven(int bytes, String... names) {
        return Arrays.stream(names).anyMatch(given::has);
    }

    @Override
    public boolean hasOnly(List<Integer> lengths, String... names) {
        return hasGiven(0, names);
    }

    @Override
    public boolean whole(Consumer<Cursor> part, String... names) {
        boolean isGiven = hasGiven(0, names);
        if (isGiven) {
            part.accept(this);
        }
        return isGiven;
    }

    @Override
    public boolean presence(String name) {
        put(given.has(name) ? 1 : 0, 1);
        return given.has(name);
    }

    @Override
    public int length(String name, int more) {
        int length = given.bytes(name, NONE).length;
        if (length + more > 0xFF) {
            throw given.wrong(name, "at most " + (0xFF - more) + " bytes");
        }
        put(length + more, 8);
        return length;
    }

    @Override
    public void countedList(String name, Consumer<Cursor> item) {
        int count = given.list(name).size();
        if (count > 0xFF) {
            throw given.wrong(name, "at most 255 items");
        }
        put(count, 8);
        list(name, item);
    }

    @Override
    public void list(String name, Consumer<Cursor> item) {
        FieldValues outer = given;
        for (FieldValues fields : outer.list(name)) {
            given = fields;
            item.accept(this);
            fields.requireAllUsed("an item of `" + name + "`");
        }
        given = outer;
    }

    @Override
    public void addresses(String name) {
        for (FieldValues item : given.list(name)) {
            putAddress(item.address("address", Layouts.DEFAULT_TRANSMITTER));
            item.requireAllUsed("a member");
        }
    }

    @Override
    public void elements() {
        for (FieldValues element : given.list("elements")) {
            put(element.number("id", 8, 0), 8);
            byte[] data = content(element, 8);
            put(element.number("length", 8, data.length), 8);
            put(data);
            element.requireAllUsed("an element");
        }
    }

    @Override
    public void subframes() {
        int padding = 0;
        for (FieldValues subframe : given.list("subframes")) {
            put(new byte[padding]);
            putAddress(subframe.address("da", Layouts.DEFAULT_RECEIVER));
            putAddress(subframe.address("sa", Layouts.DEFAULT_TRANSMITTER));
            byte[] data = content(subframe, 16);
            put(Character.reverseBytes((char) subframe.number("length", 16, data.length)), 16);
            put(data);
            subframe.requireAllUsed("a subframe");
            padding = Amsdu.padding(Amsdu.HEADER_BYTES + data.length);
        }
    }

    @Override
    public void rest(String name, int otherwise) {
        put(given.bytes(name, new byte[otherwise]));
    }

    /** The {@code data} of an item whose length has this many bits, unless it gives a false length on purpose. */
    private static byte[] content(FieldValues item, int lengthBits) {
        byte[] data = item.bytes("data", NONE);
        if (data.length >> lengthBits != 0 && !item.has("length")) {
            throw item.wrong("data", "fewer than " + (1 << lengthBits) + " bytes, or give a false `length`");
        }
        return data;
    }

    private void putAddress(long address) {
        put(Long.reverseBytes(address) >>> 16, 8 * Address.BYTES);
    }

    private void put(byte[] more) {
        makeRoom(more.length);
        System.arraycopy(more, 0, bytes, bit >> 3, more.length);
        bit += 8 * more.length;
    }

    private void put(long value, int bits) {
        makeRoom(Long.BYTES + 1);
        for (int i = 0; i < bits; i++, bit++) {
            bytes[bit >> 3] |= (byte) ((value >>> i & 1) << (bit & 7));
        }
    }

    private void makeRoom(int more) {
        if ((bit >> 3) + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * ((bit >> 3) + more));
        }
        frame.wrap(bytes, bytes.length);
    }
}
