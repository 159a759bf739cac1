package org.rollcall.tools.scenario;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;

/** Reads the keys of {@code phy} that 802.11n, ac and ax add. */
final class McsReader {
    private static final int HT_MCS_A_STREAM = 8;
    private static final int USUAL_GUARD_NANOS = 800;

    private McsReader() {}

    /** What the keys leave out is that of another PHY, as nearly as the standard allows. */
    static Phy phy(Section keys, Standard standard, Phy given) {
        List<Integer> widths = standard == Standard.DOT11N ? List.of(20, 40) : List.of(20, 40, 80, 160);
        List<Integer> guards = standard == Standard.DOT11AX ? List.of(800, 1600, 3200) : List.of(400, 800);
        return Phy.of(
                standard,
                keys.find("width")
                        .map(width -> oneOf(width, megahertz(width), widths, "MHz", standard))
                        .orElse(Math.min(given.widthMhz(), widths.get(widths.size() - 1))),
                keys.find("streams")
                        .map(count -> count.integer(1, Phy.MAX_STREAMS))
                        .orElse(given.streams()),
                keys.find("guard")
                        .map(guard -> oneOf(guard, nanos(guard, standard), guards, "ns", standard))
                        .orElse(guards.contains(given.guardNanos()) ? given.guardNanos() : USUAL_GUARD_NANOS));
    }

    static Rate rate(Setting setting, Phy phy) {
        BigDecimal number = Unit.COUNT.read(setting);
        int mcs = number.compareTo(BigDecimal.valueOf(number.intValue())) == 0 ? number.intValue() : Rate.NO_MCS;
        Rate rate = phy.mcsRate(mcs);
        if (rate != null) {
            return rate;
        }
        if (phy.standard() == Standard.DOT11N && mcs > 0 && mcs < HT_MCS_A_STREAM * Phy.MAX_STREAMS) {
            throw setting.error("the streams have a key of their own; write `mcs: " + mcs % HT_MCS_A_STREAM
                    + "` and `streams: " + (mcs / HT_MCS_A_STREAM + 1) + "`");
        }
        throw setting.error(PhyReader.nameOf(phy.standard()) + " has no MCS " + Suggestions.quote(setting.text())
                + " at " + phy.widthMhz() + " MHz with " + phy.streams() + (phy.streams() == 1 ? " stream" : " streams")
                + "; use one of "
                + listed(IntStream.range(0, 16)
                        .filter(each -> phy.mcsRate(each) != null)
                        .boxed()
                        .toList())
                + ", or auto");
    }

    /** A bare number is in MHz. */
    private static BigDecimal megahertz(Setting width) {
        return Unit.HERTZ.read(width).movePointLeft(isBare(width) ? 0 : 6);
    }

    /** A bare number is in nanoseconds, or in microseconds if it is under 10. */
    private static BigDecimal nanos(Setting guard, Standard standard) {
        if (standard != Standard.DOT11AX && guard.is("short", "long")) {
            return BigDecimal.valueOf(guard.is("short") ? 400 : USUAL_GUARD_NANOS);
        }
        if (!isBare(guard)) {
            return guard.is("short", "long") ? BigDecimal.ZERO : Unit.TIME.read(guard);
        }
        BigDecimal number = Unit.COUNT.read(guard);
        return number.compareTo(BigDecimal.TEN) < 0 ? number.movePointRight(3) : number;
    }

    private static boolean isBare(Setting setting) {
        return setting.text().matches(".*[\\d.]");
    }

    private static int oneOf(Setting setting, BigDecimal value, List<Integer> choices, String unit, Standard standard) {
        return choices.stream()
                .filter(choice -> BigDecimal.valueOf(choice).compareTo(value) == 0)
                .findFirst()
                .orElseThrow(() -> setting.error(PhyReader.nameOf(standard) + " does not have "
                        + Suggestions.quote(setting.text()) + "; use one of " + listed(choices) + " " + unit));
    }

    private static String listed(List<Integer> values) {
        return values.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
