package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.hal.Phy;
import org.rollcall.mac.multicast.rollcall.repair.Link;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Column;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Window;

/** What a sender knows of the air: how long its frames take, and which contenders it and each member hear. */
public final class TimedLink implements Link {
    private final Mac mac;
    private final Window window;
    private final Contenders contenders;

    /** The {@link Contenders#bits} of each member's last answer. */
    private final Column heard;

    public TimedLink(Mac mac, Window window, Contenders contenders) {
        this.mac = mac;
        this.window = window;
        this.contenders = contenders;
        heard = window.roll().newColumn();
    }

    @Override
    public int repairNanos(int symbolBytes) {
        return mac.dataAirtimeNanos(window.group(), RepairFrame.bodyBytes(window.span(), symbolBytes));
    }

    /** A channel access, a call, and two answers. */
    @Override
    public int callNanos() {
        Phy phy = mac.phy();
        int answerNanos = phy.sifsNanos() + ControlFrames.airtimeNanos(mac, ControlFrames.answerBytes(window.span()));
        return phy.difsNanos()
                + phy.minContentionWindow() * phy.slotNanos() / 2
                + ControlFrames.airtimeNanos(mac, ControlFrames.callBytes(window.span(), 2))
                + 2 * answerNanos;
    }

    @Override
    public boolean isExposed(Recipient member) {
        return (heardBy(member) & hiddenBits()) != 0;
    }

    int heardBy(Recipient member) {
        return (int) heard.get(member);
    }

    void setHeardBy(Recipient member, int bits) {
        heard.set(member, bits);
    }

    boolean hearsContenders() {
        return contenders.bits(mac.nowNanos()) != 0;
    }

    /** The bits of all stations but this one and those that it hears. */
    int hiddenBits() {
        return ~(contenders.bits(mac.nowNanos()) | Contenders.bitOf(mac.address()));
    }
}
