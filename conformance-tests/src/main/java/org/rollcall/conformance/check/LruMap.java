package org.rollcall.conformance.check;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets what has gone unused longest, so that a capture of any length is checked in bounded memory. */
final class LruMap<K, V> extends LinkedHashMap<K, V> {
    private static final long serialVersionUID = 1;
    private static final int CAPACITY = 4096;

    private boolean hasForgotten;

    LruMap() {
        super(16, 0.75f, true);
    }

    /** If it has not, a key that it lacks was never put in. */
    boolean hasForgotten() {
        return hasForgotten;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        hasForgotten |= size() > CAPACITY;
        return size() > CAPACITY;
    }
}
