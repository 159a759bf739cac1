package org.rollcall.host.capture.fields;

import java.util.List;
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

    /** As many whole addresses as are left. */
    void addresses(String name);

    void elements();

    void subframes();

    /** All that is left. When writing, {@code otherwise} zeros stand for none given. */
    void rest(String name, int otherwise);
}
