package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.sim.physics.PacketCard;

/** What the model does beyond the contract. A frame here has 25 bytes, and is on the air for 64 us. */
class SimPacketRadioTest {

    private static final int MILLISECOND = 1_000_000;

    private SimPacketRig rig;
    private PacketHost sender;
    private PacketHost listener;

    @Test
    void itRewritesWhatRealDriversRewrite() {
        start(PacketCard.ORDINARY);
        Frame header = header(Address.BROADCAST);
        header.setDuration(300);
        header.setSequence(77, 3);
        header.setFlag(Frame.RETRY | Frame.MORE_DATA | Frame.POWER_MANAGEMENT, true);
        send(header, 1);
        header.setReceiver(listener.address);
        send(header, 2);
        assertThat(heard())
                .extracting(frame -> List.of(frame.duration(), frame.sequenceControl(), frame.flags()))
                .containsExactly(List.of(0, 0, Frame.POWER_MANAGEMENT), List.of(16 + 44, 16, Frame.POWER_MANAGEMENT));
    }

    @Test
    void itRefusesControlFramesAndThoseThatAreTooLong() {
        start(new PacketCard(0, 0, 100, 1, 0, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> send(Frames.rts(Frames.newHeader(), 2, 1, 0), 1));
        assertThatIllegalArgumentException().isThrownBy(() -> send(header(Address.BROADCAST), new byte[77]));
        send(header(Address.BROADCAST), new byte[76]);
        assertThatIllegalStateException().isThrownBy(() -> send(header(Address.BROADCAST), 1));
        assertThat(heard()).extracting(Frame::length).containsExactly(100);
    }

    /**
     * <pre>
     * ms  0       1      1.002  1.066    2.066
     *     send -> card   [ frame ] ----> both hosts are woken
     * </pre>
     */
    @Test
    void bothHostsLearnOfAFrameOneLatencyAfterItsEnd() {
        start(new PacketCard(MILLISECOND, 0, 100, 1, 0, 0));
        send(header(listener.address), 1);
        sender.command(() -> assertThat(sender.radio.canSend()).isFalse());
        assertThat(heard()).hasSize(1);
        assertThat(sender.wakes()).containsExactly(2_066_000L);
        assertThat(listener.wakes()).containsExactly(2_066_000L);
    }

    @Test
    void itTakesFramesUntilTheirAirtimeIsOverTheLimitBesidesOne() {
        start(PacketCard.ORDINARY.withDelays(MILLISECOND, 3 * MILLISECOND));
        int taken = 0;
        for (; sender.radio.canSend(); taken++) {
            send(header(Address.BROADCAST), taken);
        }
        assertThat(taken).isEqualTo(7_000_000 / (64_000 + 34_000 + 67_500) + 2);
        List<Integer> sent = IntStream.range(0, taken).boxed().toList();
        assertThat(marks()).as("jitter reorders").isNotEqualTo(sent).containsExactlyInAnyOrderElementsOf(sent);
    }

    @Test
    void itDoublesAndWithholdsWhatIsForAnother() {
        start(new PacketCard(0, 0, 100, 8, 1, 0));
        send(header(listener.address + 1), 1);
        send(header(listener.address), 2);
        assertThat(marks()).containsExactly(2, 2);
    }

    @Test
    void aDroppedFrameLeavesRoom() {
        start(new PacketCard(MILLISECOND, 0, 100, 1, 0, 1));
        send(header(Address.BROADCAST), 1);
        assertThat(heard()).isEmpty();
        sender.command(() -> assertThat(sender.radio.canSend()).isTrue());
    }

    private void start(PacketCard card) {
        rig = new SimPacketRig(card);
        sender = new PacketHost(rig, 0);
        listener = new PacketHost(rig, 1);
        List.of(sender, listener).forEach(host -> host.command(() -> host.radio.start(host.address, host)));
    }

    private Frame header(long receiver) {
        return Frames.header(Frames.newHeader(), FrameKind.DATA, receiver, sender.address, 0, 0);
    }

    private void send(Frame header, int mark) {
        send(header, new byte[] {(byte) mark});
    }

    private void send(Frame header, byte[] body) {
        sender.command(() -> sender.radio.send(
                header.bytes(),
                header.length(),
                body,
                0,
                body.length,
                sender.radio.phy().lowestRate()));
    }

    private List<Frame> heard() {
        rig.advance(100 * MILLISECOND);
        return listener.frames().stream()
                .map(bytes -> new Frame(0).wrap(bytes, bytes.length))
                .toList();
    }

    private List<Integer> marks() {
        return heard().stream().map(frame -> frame.readByte(frame.bodyOffset())).toList();
    }
}
