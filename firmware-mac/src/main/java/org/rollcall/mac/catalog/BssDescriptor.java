package org.rollcall.mac.catalog;

/** The descriptor of a protocol that {@link #runsInBss}. */
public interface BssDescriptor extends ProtocolDescriptor {
    @Override
    default boolean runsInBss() {
        return true;
    }
}
