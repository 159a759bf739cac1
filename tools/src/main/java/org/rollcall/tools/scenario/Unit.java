package org.rollcall.tools.scenario;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of quantity, with the ways that people write their units. The empty spelling is the bare number's. */
enum Unit {
    /** In nanoseconds. */
    TIME(
            "a time, such as 10 s, 50 ms or 400 us",
            "1e9: ,s,sec,secs,second,seconds",
            "1e6: ms,msec,millisecond,milliseconds",
            "1e3: us,\u00B5s,\u03BCs,usec,microsecond,microseconds",
            "1: ns",
            "60e9: min,mins,minute,minutes",
            "3600e9: h,hour,hours"),
    /** In kb/s. */
    RATE("a rate, such as 24 Mb/s", "1e3: ,mb/s,mbps,mbit/s,mbits/s,mbit,m", "1: kb/s,kbps,kbit/s"),
    /** In metres. */
    DISTANCE("a distance, such as 250 m or 1 km", "1: ,m,metre,metres,meter,meters", "1e3: km", "0.01: cm"),
    LATITUDE("degrees north, such as 52.5", "1: ,deg,degrees,\u00B0,n,\u00B0n,\u00B0 n", "-1: s,\u00B0s,\u00B0 s"),
    LONGITUDE("degrees east, such as 13.4", "1: ,deg,degrees,\u00B0,e,\u00B0e,\u00B0 e", "-1: w,\u00B0w,\u00B0 w"),
    BYTES("a number of bytes, such as 1500", "1: ,b,byte,bytes,octets", "1e3: kb", "1024: kib"),
    FRACTION("a chance, such as 10 % or 0.1", "1: ", "0.01: %,percent"),
    FREQUENCY("a number of messages a second, such as 10", "1: ,/s,hz", "1e3: khz"),
    /** In m/s. */
    SPEED("a speed, such as 2 m/s or 50 km/h", "1: ,m/s", "0.2777777777777778: km/h,kph", "0.44704: mph"),
    HERTZ("a frequency, such as 2.4 GHz", "1: ,hz", "1e3: khz", "1e6: mhz", "1e9: ghz"),
    DECIBELS("a ratio in decibels, such as 10 dB", "1: ,db"),
    DBM("a power, such as -82 dBm, 40 mW or 3.65e-10 W", "1: ,dbm"),
    /** In milliwatts. */
    WATTS(
            "a power, such as 40 mW or 0.2818 W",
            "1e3: w,watt,watts",
            "1: mw",
            "1e-3: uw,\u00B5w,\u03BCw",
            "1e-6: nw",
            "1e-9: pw"),
    PPM("parts in a million, such as 20 ppm", "1: ,ppm"),
    NUMBER("a number, such as 2.7", "1: "),
    COUNT("a whole number", "1: ");

    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d[\\d_]{0,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][-+]?\\d{1,3})?)\\s*(.*)");

    private static final Pattern SEPARATED = Pattern.compile("[-+]?\\d+(\\.\\d+)?[,'\u2019 ]\\d.*");

    private final String expected;

    /** By spelling. It is never changed. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final Map<String, BigDecimal> factors = new HashMap<>();

    /** Each line has a factor and its spellings. */
    Unit(String expected, String... lines) {
        this.expected = expected;
        for (String line : lines) {
            String[] parts = line.split(": ", -1);
            for (String spelling : parts[1].split(",", -1)) {
                factors.put(spelling, new BigDecimal(parts[0]));
            }
        }
    }

    /** The quantity in this kind's own unit. */
    BigDecimal read(Setting setting) {
        // A minus sign that was pasted from a paper is not ASCII's.
        String text = setting.text().replace('\u2212', '-').replace('\u2013', '-');
        if (SEPARATED.matcher(text).matches()) {
            throw setting.error(Suggestions.quote(text)
                    + " is ambiguous; write decimals with a point, and thousands with no separator");
        }
        Matcher matcher = QUANTITY.matcher(text);
        if (matcher.matches() && couldBeBitsOrBytes(matcher.group(2))) {
            throw setting.error(Suggestions.quote(text)
                    + " could be bits or bytes, since b means bits and B bytes; write " + expected);
        }
        BigDecimal factor = matcher.matches() ? factors.get(matcher.group(2).toLowerCase(Locale.ROOT)) : null;
        if (factor == null) {
            throw setting.error("cannot read " + Suggestions.quote(text) + "; write " + expected);
        }
        return new BigDecimal(matcher.group(1).replace("_", "")).multiply(factor);
    }

    /** Letter case is free, except where it tells bits from bytes. */
    private boolean couldBeBitsOrBytes(String unit) {
        return !unit.isEmpty()
                && ((this == RATE && unit.matches("[Mk]B(/s|ps)")) || (this == BYTES && unit.matches("([kK]i?)?b")));
    }
}
