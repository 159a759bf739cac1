package org.rollcall.tools.decode;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.CaptureException;
import org.rollcall.host.capture.CaptureReader;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.host.capture.Unwrapper;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.tools.scenario.BadInput;

/** The frames of a capture, as far as they go. A cut or damaged end is kept, to be reported after them. */
public final class CaptureFrames {
    private final CaptureReader reader;

    private @Nullable CaptureException end;

    public CaptureFrames(InputStream in, FcsPolicy fcs) throws IOException {
        reader = new CaptureReader(in, new Unwrapper(fcs, Dissector::headerBytes));
    }

    public void forEach(Consumer<CapturedFrame> action) {
        try {
            for (CapturedFrame frame = reader.next(); frame != null; frame = reader.next()) {
                action.accept(frame);
            }
        } catch (CaptureException e) {
            end = e;
        } catch (IOException e) {
            throw new RunFailure("cannot read the capture to its end: " + BadInput.describe(e), e);
        }
    }

    public boolean isOfSilentRun() {
        return reader.isOfSilentRun();
    }

    /** Throws if the file did not end cleanly. */
    public void requireWhole(String name) {
        if (end != null && end.isWrongKind()) {
            throw new BadInput(name + ": " + end.getMessage(), end);
        }
        if (end != null) {
            throw new RunFailure(name + ": " + end.getMessage() + "; the frames before that were read", end);
        }
    }
}
