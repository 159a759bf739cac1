package org.rollcall.host.capture.fields;

import java.util.List;
import java.util.function.Consumer;
import org.rollcall.mac.frame.Frame;

/** One pass over a frame's fields that either reads them from bytes or writes them to bytes. Bits go low first. */
interface Cursor {
    /** The bytes so far, of which frame control is enough to decide the header. */
    Frame frame();

    /** Returns the field's value. {@code otherwise} is written if none is given. */
    long number(String name, int bits, long otherwise);

    void flag(String name);

    void address(String name, long otherwise);

    /** A fixed number of bytes. */
    void bytes(String name, int length);

    /** A PS-Poll's Duration/ID field: an association ID if it has the two marker bits, and else a plain number. */
    void associationIdOrDuration();

    /** An association response's ID, and apart from it the field's top two bits. */
    void associationId();

    /** Whether a part of a body is there: its bytes when reading, and when writing its fields or else no raw body. */
    boolean has(int bytes, String... names);

    /** Whether a part that has no default is there: when writing, only if a field of it is given. */
    boolean hasGiven(int bytes, String... names);

    /** The same, for a part that is known by what is left of the frame having one of these lengths. */
    boolean hasOnly(List<Integer> lengths, String... names);

    /** A part with no default, which is read only if all of it is there, and written only if one of these fields is given. */
    boolean whole(Consumer<Cursor> part, String... names);

    /** A bit that says whether this later field is there. It is for a {@link #whole} part, and is no field itself. */
    boolean presence(String name);

    /** The same for a byte that is the length of this later field of bytes, plus {@code more}. Returns the field's length. */
    int length(String name, int more);

    /** The same for a byte that counts the items of a list, and then those items. */
    void countedList(String name, Consumer<Cursor> item);

    /** As many whole items as are left. */
    void list(String name, Consumer<Cursor> item);

    /** As many whole addresses as are left. */
    void addresses(String name);

    void elements();

    void subframes();

    /** All that is left. When writing, {@code otherwise} zeros stand for none given. */
    void rest(String name, int otherwise);
}
