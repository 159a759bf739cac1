package org.rollcall.port;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;

/** Reads the C structures that a station starts from, one numbered field at a time. The translator gives C these numbers. */
final class Settings {
    static final int STANDARD = 0;
    static final int SHORT_PREAMBLE = 1;
    static final int SHORT_SLOT = 2;
    static final int RATE_COST = 3;
    static final int SUBCHANNELS = 4;
    static final int FULL_RATE = 5;
    static final int LEAD = 6;
    static final int PARTS = 7;
    static final int RECEIVE_THRESHOLD = 8;
    static final int SENSE_THRESHOLD = 9;
    static final int WIDTH = 10;
    static final int STREAMS = 11;
    static final int GUARD = 12;
    static final int TONE_DETECTION = 13;

    /** After the three tones, the protocol's parameters. */
    static final int PARAMETER = TONE_DETECTION + 3;

    /** Above the parameters, each field of the configuration is at its declared number. */
    static final int CONFIG = 256;

    private Settings() {}

    static Phy phy() {
        return divided(Phy.legacy(Standard.values()[Driver.setting(STANDARD)], flag(SHORT_PREAMBLE), flag(SHORT_SLOT)));
    }

    static Phy modernPhy() {
        Standard standard = Standard.values()[Driver.setting(STANDARD)];
        return standard.hasMcs()
                ? divided(Phy.of(standard, Driver.setting(WIDTH), Driver.setting(STREAMS), Driver.setting(GUARD)))
                : phy();
    }

    /** The arena never takes memory back, so no copy is made of a PHY whose band is whole. */
    private static Phy divided(Phy whole) {
        boolean isWhole = Driver.setting(RATE_COST) == 0 && Driver.setting(SUBCHANNELS) == 0;
        return isWhole ? whole : whole.divided(Driver.setting(RATE_COST), Driver.setting(SUBCHANNELS), flag(FULL_RATE));
    }

    static int[] parameters(int count) {
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = Driver.setting(PARAMETER + i);
        }
        return values;
    }

    private static boolean flag(int which) {
        return Driver.setting(which) != 0;
    }
}
