package org.rollcall.sim.medium;

/** The chances that one receiver gets one frame with a bad FCS. They act independently of each other. */
public record ErrorRates(double dataLoss, double controlLoss, double bitErrorRate) {
    public static final ErrorRates NONE = new ErrorRates(0, 0, 0);

    double survival(boolean isData, int bytes) {
        double survival = 1 - (isData ? dataLoss : controlLoss);
        return bitErrorRate == 0 ? survival : survival * StrictMath.pow(1 - bitErrorRate, 8.0 * bytes);
    }
}
