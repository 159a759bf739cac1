package org.rollcall.tools.terminal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** Buffered text on a stream, which also takes text that is bytes already. */
public final class Utf8Writer extends PrintWriter {
    private static final int BUFFER_BYTES = 1 << 16;

    private final OutputStream stream;

    public Utf8Writer(OutputStream stream) {
        super(new BufferedOutputStream(stream, BUFFER_BYTES), false, StandardCharsets.UTF_8);
        this.stream = stream;
    }

    /** Writes them at once. As with characters, a failure shows in {@link #checkError}. */
    void writeEncoded(byte[] bytes, int offset, int length) {
        flush();
        try {
            stream.write(bytes, offset, length);
        } catch (IOException e) {
            setError();
        }
    }
}
