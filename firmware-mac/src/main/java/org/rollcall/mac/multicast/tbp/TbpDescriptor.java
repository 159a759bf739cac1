package org.rollcall.mac.multicast.tbp;

import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.family.announced.AnnouncedDescriptor;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.protocol.Protocol;

/** Describes {@code tbp} to hosts. */
public final class TbpDescriptor extends AnnouncedDescriptor {
    @Override
    public String id() {
        return "tbp";
    }

    @Override
    public String summary() {
        return "Busy tones from sender and members; NCTS and NAK as energy on a feedback subchannel";
    }

    @Override
    public String source() {
        return "Shankar (2006), 5.2";
    }

    @Override
    protected List<Parameter> ownParameters() {
        return List.of(
                Parameter.choice(
                        "feedback",
                        "Whether an NCTS or a NAK is a short tone, or lasts as long as the frame",
                        "tone",
                        "frame"),
                new Parameter(
                        "rssi-margin",
                        "dB",
                        0,
                        0,
                        100,
                        "How far above the receive threshold an unreadable frame must be to draw an NCTS"));
    }

    @Override
    public List<Capability> needs() {
        return List.of(Capability.TONES);
    }

    @Override
    public Protocol create(int[] values) {
        return new Tbp(new RtsOptions(values), values[2] != 0, 100 * values[3]);
    }
}
