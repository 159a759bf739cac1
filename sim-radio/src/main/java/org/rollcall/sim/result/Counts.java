package org.rollcall.sim.result;

import java.util.EnumMap;
import java.util.Map;

/** Turns the arrays in which a run counts into the maps of its result. */
public final class Counts {
    private Counts() {}

    /** Counts that are kept by ordinal, as a map in the same order. */
    public static <E extends Enum<E>> Map<E, Long> byConstant(Class<E> type, long[] counts) {
        Map<E, Long> map = new EnumMap<>(type);
        for (E constant : type.getEnumConstants()) {
            map.put(constant, counts[constant.ordinal()]);
        }
        return map;
    }
}
