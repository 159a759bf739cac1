package org.rollcall.host.link;

import java.util.Locale;

/** A link as a user writes it, such as {@code udp:eth0}. */
public record LinkName(Kind kind, String device) {
    public enum Kind {
        UDP,
        MONITOR
    }

    /** Throws an {@link IllegalArgumentException}, with words for the user, if the text names no link. */
    public static LinkName parse(String text) {
        String[] parts = text.strip().split(":", 2);
        for (Kind kind : Kind.values()) {
            if (parts.length == 2 && kind.name().equalsIgnoreCase(parts[0]) && !parts[1].isBlank()) {
                return new LinkName(kind, parts[1].strip());
            }
        }
        throw new IllegalArgumentException("write udp:INTERFACE or monitor:INTERFACE, such as udp:eth0");
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + ":" + device;
    }
}
