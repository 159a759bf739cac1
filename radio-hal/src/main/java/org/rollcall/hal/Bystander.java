package org.rollcall.hal;

/**
 * The part of a MAC that defers to the traffic of other stations, as the logic beside a card's PHY does while the
 * processor sleeps. It takes each event in place of the {@link RadioListener}, and gives the radio no command.
 *
 * @see Radio#standBy
 */
public interface Bystander {
    void onBusy(long atNanos);

    void onIdle(long atNanos);

    void onReceiveStart(long atNanos);

    /**
     * A good frame of the kind {@link Wake#OTHER_FRAME}. The array is the radio's. One subframe may stand for the others
     * of its aggregate that have its kind, Duration and addresses.
     */
    void onOverheard(byte[] frame, int length, Rate rate, long endNanos);

    void onDamaged(long endNanos);

    /** What the MAC would now give {@link Radio#waitForChannel} as the time before which it need not be woken. */
    long notBeforeNanos();
}
