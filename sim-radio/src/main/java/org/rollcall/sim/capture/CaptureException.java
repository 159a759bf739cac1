package org.rollcall.sim.capture;

import java.io.IOException;

/** A capture cannot be read any further. The message says where and why. */
public final class CaptureException extends IOException {
    private static final long serialVersionUID = 1;

    CaptureException(String message) {
        super(message);
    }
}
