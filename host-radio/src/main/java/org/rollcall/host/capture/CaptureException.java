package org.rollcall.host.capture;

import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;

/** A capture cannot be read any further. The message says where and why. */
public final class CaptureException extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean wrongKind;

    CaptureException(String message) {
        this(message, false);
    }

    CaptureException(String message, boolean wrongKind) {
        super(message);
        this.wrongKind = wrongKind;
    }

    static CaptureException withoutWifi(Set<Container.Link> links) {
        String types = links.stream()
                .map(Container.Link::type)
                .distinct()
                .sorted()
                .limit(8)
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        return new CaptureException(
                "it holds no 802.11, only records of link type " + types
                        + "; capture in monitor mode, which gives 105, 119, 127, 163 or 192",
                true);
    }

    /** Whether the file is no capture, or a sound one with nothing of 802.11 in it. */
    public boolean isWrongKind() {
        return wrongKind;
    }
}
