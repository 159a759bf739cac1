package org.rollcall.mac.setting;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a field of {@code StationConfig} to the scenario reader, the wire protocol and the C library. The field's
 * initial value is the default for all of them.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface StationSetting {
    /** What a value means, and so how a scenario writes it. */
    enum Kind {
        NUMBER,
        FLAG,
        /** Bytes, or {@code off}. */
        THRESHOLD,
        /** Bytes, or {@code off} for 0. */
        LIMIT,
        /** Nanoseconds. */
        TIME,
        /** Nanoseconds, or {@code none}. */
        TIME_OR_NEVER,
        /** Metres. */
        DISTANCE,
        ADDRESS,
        /** The address of one of the scenario's stations, or none. A scenario gives the station's name. */
        STATION
    }

    /** Its number on the wire. A new setting takes the next, and no number ever changes. */
    int number();

    /** Its field in the C library's {@code rc_config}. */
    String cName();

    Kind kind() default Kind.NUMBER;

    /** Its key under {@code mac} in a scenario. It has none if a run works it out in some other way. */
    String key() default "";

    /** The least that a scenario may give. */
    long min() default 0;

    /** The most that a scenario may give. */
    long max() default Integer.MAX_VALUE;
}
