package org.rollcall.host.link;

import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;

/** Injects each frame on a Wi-Fi card in monitor mode, at the user's rate whatever the MAC hints. */
final class MonitorCarrier implements Carrier {
    /** A record may be longer than the MTU by an Ethernet header. */
    private static final int RECORD_OVER_MTU_BYTES = 14;

    private final LinkName name;
    private final AirRate airRate;
    private final Injector card;
    private final Warnings warnings;
    private final LongSupplier nanoTime;
    private final int largestFrameBytes;
    private final int radiotapBytes;
    private final byte[] record;
    private final SilenceWatch silence = new SilenceWatch();
    private final Frame frame = new Frame(0);

    /** The length of the record that waits for room, or 0. */
    private int waitingBytes;

    private @Nullable PacketListener listener;
    private long address = Address.NONE;

    MonitorCarrier(LinkSettings settings, Injector card, Warnings warnings, LongSupplier nanoTime) {
        name = settings.name();
        airRate = settings.airRate();
        this.card = card;
        this.warnings = warnings;
        this.nanoTime = nanoTime;
        largestFrameBytes = Interfaces.largestFrame(settings, card.mtu(), mostFrameBytes(card), USUAL_MTU);
        byte[] radiotap = Records.headerFor(airRate);
        radiotapBytes = radiotap.length;
        record = Arrays.copyOf(radiotap, radiotapBytes + largestFrameBytes);
    }

    static MonitorCarrier open(LinkSettings settings, Warnings warnings) {
        Injector card = new PacketSocket(settings.name());
        try {
            return new MonitorCarrier(settings, card, warnings, System::nanoTime);
        } catch (RunFailure e) {
            card.close();
            throw e;
        }
    }

    static int mostFrameBytes(Injector card) {
        return card.mtu() + RECORD_OVER_MTU_BYTES - Records.MOST_HEADER_BYTES;
    }

    /** What to try when a driver seems to drop frames. */
    static String silenceAdvice(String device) {
        return "Linux drops frames on a radar channel, and at 5 GHz until a country is set; try `sudo iw dev " + device
                + " set channel 6` or `sudo iw reg set` with your country's code, and then take " + device
                + " down and up";
    }

    @Override
    public Phy phy() {
        return AirRate.PHY;
    }

    @Override
    public int largestFrameBytes() {
        return largestFrameBytes;
    }

    @Override
    public int linkBytes(int frameBytes) {
        return frameBytes + Phy.FCS_BYTES;
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return airRate.sendingNanos(frameBytes);
    }

    @Override
    public int spacingNanos(int frameBytes) {
        return airRate.sendingNanos(frameBytes);
    }

    @Override
    public void start(long address, PacketListener listener) {
        this.address = address;
        this.listener = listener;
    }

    @Override
    public void stop() {
        listener = null;
    }

    @Override
    public boolean canSend() {
        return waitingBytes == 0;
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        System.arraycopy(header, 0, record, radiotapBytes, headerLength);
        System.arraycopy(body, bodyOffset, record, radiotapBytes + headerLength, bodyLength);
        waitingBytes = radiotapBytes + headerLength + bodyLength;
        inject();
    }

    @Override
    public void poll(int timeoutMillis) {
        card.await(timeoutMillis, waitingBytes > 0);
        if (waitingBytes > 0) {
            inject();
        }
        for (int count = 0; count < BATCH_FRAMES; count++) {
            byte[] heard = card.receive();
            if (heard == null) {
                break;
            }
            onRecord(heard);
        }
        if (silence.isSilent(nanoTime.getAsLong())) {
            warnings.once(
                    silence,
                    () -> name + ": the driver (" + card.driver() + ") takes our frames and reports none as sent,"
                            + " so it may be dropping them. " + silenceAdvice(name.device())
                            + ". `rollcall probe --link " + name + "` tells more");
        }
    }

    @Override
    public void wake() {
        card.wake();
    }

    @Override
    public String describe() {
        return "at " + airRate;
    }

    @Override
    public void close() {
        if (waitingBytes > 0) {
            card.await(LINGER_MILLIS, true);
            inject();
        }
        card.close();
    }

    private void inject() {
        Injector.Result result = card.inject(record, waitingBytes);
        if (result == Injector.Result.DOWN) {
            warnings.once(result, () -> name + ": " + Interfaces.down(name));
        } else if (result != Injector.Result.FULL) {
            silence.onInjected(nanoTime.getAsLong());
        }
        waitingBytes = result == Injector.Result.FULL ? waitingBytes : 0;
    }

    private void onRecord(byte[] bytes) {
        CapturedFrame heard = Records.read(bytes);
        if (heard == null || listener == null) {
            return;
        }
        frame.wrap(heard.bytes(), heard.bytes().length);
        // The outgoing frames of other programs on this card are handed over, so that stations can share it.
        boolean isStatus =
                frame.transmitter() == address && heard.radio().driver().outgoing();
        if (isStatus || frame.receiver() == address) {
            silence.onSignOfSending();
        }
        if (!isStatus && (frame.receiver() == address || Address.isGroup(frame.receiver()))) {
            Integer signalDbm = heard.radio().signalDbm();
            listener.onReceived(
                    frame.bytes(), frame.length(), signalDbm == null ? PacketListener.NO_RSSI : 100 * signalDbm);
        }
    }
}
