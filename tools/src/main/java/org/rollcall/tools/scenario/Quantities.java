package org.rollcall.tools.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/** Reads a value whose key is not known. */
public final class Quantities {
    private Quantities() {}

    /** The number that a scenario takes for the same: 0.05 for 5 %, and 0.01 for 10 ms. Empty if it is no quantity. */
    public static Optional<BigDecimal> bareNumberOf(String text) {
        for (Unit unit : Unit.values()) {
            Optional<BigDecimal> value = read(unit, text);
            if (value.isPresent()) {
                // A bare power is in dBm.
                return unit == Unit.WATTS
                        ? value.filter(milliwatts -> milliwatts.signum() > 0)
                                .map(milliwatts -> new BigDecimal(
                                        10 * StrictMath.log10(milliwatts.doubleValue()), MathContext.DECIMAL32))
                        : read(unit, "1").map(one -> value.get().divide(one, MathContext.DECIMAL64));
            }
        }
        return Optional.empty();
    }

    private static Optional<BigDecimal> read(Unit unit, String text) {
        try {
            return Optional.of(unit.read(new Setting("", new Tree.Scalar("", text, false))));
        } catch (BadInput e) {
            return Optional.empty();
        }
    }
}
