package org.rollcall.host.capture.fields;

/** Takes a frame's fields, in the order of their bytes. */
public interface FieldSink {
    /** The value is unsigned. */
    void number(String name, long value);

    void flag(String name, boolean value);

    void address(String name, long address);

    void bytes(String name, byte[] bytes, int from, int to);

    void beginList(String name);

    void beginItem();

    void endItem();

    void endList();
}
