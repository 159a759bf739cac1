package org.rollcall.hal;

/** The timing of one physical layer, and its rates. Each {@link Rate} gives the airtime of a frame. */
public final class Phy {
    /** The bytes that the radio adds to every frame. */
    public static final int FCS_BYTES = 4;

    /** The longest frame, FCS included, that a PHY header can announce. */
    public static final int MAX_FRAME_BYTES = 4095;

    /** The most bytes that an airtime can be asked for: well above the 6.5 MB of 802.11ax's longest aggregate. */
    public static final int MAX_AGGREGATE_BYTES = 1 << 26;

    public static final int MAX_SUBCHANNELS = 64;
    /** The longest frame on a subchannel, FCS included. */
    public static final int MAX_SUBCHANNEL_FRAME_BYTES = 64;
    /** The most of the data rate that tones may cost, in thousandths. */
    public static final int MAX_RATE_COST_PERMILLE = 500;

    private static final int MICROSECOND = 1000;
    /** Every speed is a multiple of this. */
    private static final int STEP_KBPS = 500;

    private static final int ACK_BYTES = 14;

    /** What is left of a slot for propagation once CCA and turnaround are taken out: 900 m. */
    private static final int SLOT_PROPAGATION_NANOS = 3 * MICROSECOND;

    private final Standard standard;
    private final boolean shortPreamble;
    private final boolean shortSlot;
    private final Rate[] rates;

    /** Finds a rate from its speed at once, since a reply may be waiting. */
    private final byte[] indexByStep;

    private final int slotNanos;
    private final int sifsNanos;
    private final int turnaroundNanos;
    private final int rateCostPermille;
    private final int subchannels;
    private final boolean fullRateSubchannels;

    private Phy(
            Standard standard,
            boolean shortPreamble,
            boolean shortSlot,
            int slotMicros,
            int sifsMicros,
            int turnaroundMicros,
            int[] ratesKbps) {
        this.standard = standard;
        this.shortPreamble = shortPreamble;
        this.shortSlot = shortSlot;
        this.slotNanos = slotMicros * MICROSECOND;
        this.sifsNanos = sifsMicros * MICROSECOND;
        this.turnaroundNanos = turnaroundMicros * MICROSECOND;
        rateCostPermille = 0;
        subchannels = 0;
        fullRateSubchannels = false;
        rates = new Rate[ratesKbps.length];
        for (int index = 0; index < rates.length; index++) {
            rates[index] = new Rate(this, index, ratesKbps[index]);
        }
        indexByStep = new byte[ratesKbps[rates.length - 1] / STEP_KBPS + 1];
        for (int step = 1; step < indexByStep.length; step++) {
            int below = indexByStep[step - 1];
            indexByStep[step] = (byte) (ratesKbps[below + 1] == step * STEP_KBPS ? below + 1 : below);
        }
    }

    private Phy(Phy whole, int rateCostPermille, int subchannels, boolean fullRateSubchannels) {
        standard = whole.standard;
        shortPreamble = whole.shortPreamble;
        shortSlot = whole.shortSlot;
        slotNanos = whole.slotNanos;
        sifsNanos = whole.sifsNanos;
        turnaroundNanos = whole.turnaroundNanos;
        this.rateCostPermille = rateCostPermille;
        this.subchannels = subchannels;
        this.fullRateSubchannels = fullRateSubchannels;
        indexByStep = whole.indexByStep;
        rates = new Rate[whole.rates.length];
        for (int index = 0; index < rates.length; index++) {
            rates[index] = new Rate(this, index, whole.rates[index].kbps());
        }
    }

    /** The PHY with the long preamble and the long slot, where there is a choice. */
    public static Phy of(Standard standard) {
        return of(standard, false, false);
    }

    /**
     * The PHY with its options; one that the standard lacks is ignored.
     *
     * @param shortPreamble for 802.11b and g, at 2 to 11 Mb/s
     * @param shortSlot for 802.11g
     */
    public static Phy of(Standard standard, boolean shortPreamble, boolean shortSlot) {
        if (standard == Standard.FHSS) {
            return new Phy(standard, false, false, 50, 28, 20, new int[] {1000, 2000});
        }
        if (standard == Standard.DOT11B) {
            return new Phy(standard, shortPreamble, false, 20, 10, 5, new int[] {1000, 2000, 5500, 11000});
        }
        if (standard == Standard.DOT11G) {
            int[] rates = {1000, 2000, 5500, 6000, 9000, 11000, 12000, 18000, 24000, 36000, 48000, 54000};
            return new Phy(standard, shortPreamble, shortSlot, shortSlot ? 9 : 20, 10, shortSlot ? 2 : 5, rates);
        }
        if (standard == Standard.DOT11P) {
            int[] rates = {3000, 4500, 6000, 9000, 12000, 18000, 24000, 27000};
            return new Phy(standard, false, false, 13, 32, 2, rates);
        }
        int[] rates = {6000, 9000, 12000, 18000, 24000, 36000, 48000, 54000};
        return new Phy(standard, false, false, 9, 16, 2, rates);
    }

    /**
     * This PHY in a band that is divided. All radios in one network must agree on how.
     *
     * @param rateCostPermille the thousandths of every rate that go to the subchannels of tones
     * @param subchannels how many concurrent subchannels the data channel can split into; 0 for none
     * @param fullRateSubchannels whether each has the whole rate, and not its share
     */
    public Phy divided(int rateCostPermille, int subchannels, boolean fullRateSubchannels) {
        if (rateCostPermille < 0
                || rateCostPermille > MAX_RATE_COST_PERMILLE
                || subchannels < 0
                || subchannels > MAX_SUBCHANNELS) {
            throw new IllegalArgumentException("the rate cost must be 0 to 500, and the subchannels 0 to 64");
        }
        return new Phy(this, rateCostPermille, subchannels, fullRateSubchannels);
    }

    public int rateCostPermille() {
        return rateCostPermille;
    }

    public int subchannels() {
        return subchannels;
    }

    public boolean fullRateSubchannels() {
        return fullRateSubchannels;
    }

    public Standard standard() {
        return standard;
    }

    public boolean shortPreamble() {
        return shortPreamble;
    }

    public boolean shortSlot() {
        return shortSlot;
    }

    public int slotNanos() {
        return slotNanos;
    }

    public int sifsNanos() {
        return sifsNanos;
    }

    public int pifsNanos() {
        return sifsNanos + slotNanos;
    }

    public int difsNanos() {
        return sifsNanos + 2 * slotNanos;
    }

    /** The mean wait for an idle channel: DIFS, and half of the smallest contention window. */
    public int meanAccessNanos() {
        return difsNanos() + minContentionWindow() * slotNanos() / 2;
    }

    /** Long enough for an ACK at the lowest rate to answer a frame that this station could not read. */
    public int eifsNanos() {
        return sifsNanos + lowestRate().airtimeNanos(ACK_BYTES) + difsNanos();
    }

    /** The time that an ordinary radio needs to turn from receiving to sending. */
    public int turnaroundNanos() {
        return turnaroundNanos;
    }

    /** How long a signal must be present before it is sensed. A slot is this, the turnaround and propagation. */
    public int ccaNanos() {
        return slotNanos - turnaroundNanos - SLOT_PROPAGATION_NANOS;
    }

    public int minContentionWindow() {
        return standard == Standard.DOT11B ? 31 : 15;
    }

    public int maxContentionWindow() {
        return 1023;
    }

    public int rateCount() {
        return rates.length;
    }

    /** The rates in rising order. */
    public Rate rateAt(int index) {
        return rates[index];
    }

    /** The lowest rate, which is mandatory on every PHY. */
    public Rate lowestRate() {
        return rates[0];
    }

    public boolean hasRate(Rate rate) {
        return rate.index() < rates.length && rates[rate.index()].equals(rate);
    }

    /**
     * The rate that has this speed.
     *
     * @throws IllegalArgumentException if the PHY has none
     */
    public Rate rateOfKbps(int rateKbps) {
        Rate rate = rateUpToKbps(rateKbps);
        if (rate.kbps() != rateKbps) {
            throw new IllegalArgumentException("the PHY has no rate of this many kb/s");
        }
        return rate;
    }

    /** The fastest rate that is no faster than this, or else the lowest. */
    public Rate rateUpToKbps(int rateKbps) {
        int step = Math.max(0, Math.min(rateKbps / STEP_KBPS, indexByStep.length - 1));
        return rates[indexByStep[step]];
    }

    // The same questions, for code that names a rate by its speed.

    public boolean hasRate(int rateKbps) {
        return rateUpToKbps(rateKbps).kbps() == rateKbps;
    }

    public int rateKbps(int index) {
        return rateAt(index).kbps();
    }

    public int lowestRateKbps() {
        return lowestRate().kbps();
    }

    public boolean isOfdm(int rateKbps) {
        return rateUpToKbps(rateKbps).modulation() == Rate.Modulation.OFDM;
    }

    public boolean hasShortPreamble(int rateKbps) {
        return rateUpToKbps(rateKbps).hasShortPreamble();
    }

    public int headerNanos(int rateKbps) {
        return rateUpToKbps(rateKbps).headerNanos();
    }

    public int airtimeNanos(int bytes, int rateKbps) {
        return rateOfKbps(rateKbps).airtimeNanos(bytes);
    }

    public int bytesWithin(int nanos, int rateKbps) {
        return rateOfKbps(rateKbps).bytesWithin(nanos);
    }

    public int subchannelAirtimeNanos(int bytes, int rateKbps) {
        return rateOfKbps(rateKbps).subchannelAirtimeNanos(bytes);
    }
}
