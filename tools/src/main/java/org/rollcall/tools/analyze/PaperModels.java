package org.rollcall.tools.analyze;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.tools.analyze.Bianchi.Access;
import org.rollcall.tools.analyze.Bianchi.Pause;
import org.rollcall.tools.analyze.Model.Input;
import org.rollcall.tools.scenario.BadInput;

/** The inputs, outputs and notes of every model but Shankar's. */
final class PaperModels {
    private static final Phy OFDM = Phy.of(Standard.DOT11A);
    private static final int MOST_MEMBERS = 10_000;

    private PaperModels() {}

    static List<Model> all() {
        return List.of(bianchi(), sunRounds(), sunHandshake(), song(), choi(), erasure());
    }

    private static Model bianchi() {
        return model(
                "bianchi",
                "Saturated unicast goodput in one 802.11a cell, in Mb/s",
                "From Bianchi, IEEE JSAC 18(3), 2000, with a limit on attempts, which the paper lacks. Goodput is given"
                        + " without and with RTS, and for bystanders that wait DIFS or EIFS after a collision. In the"
                        + " simulator they wait DIFS.",
                List.of(
                        Input.whole("senders", "stations that always have a message", 1, 1000, 1, 5, 10, 20, 50),
                        size(1500),
                        rate("rate", "data", 54),
                        rate("control-rate", "RTS, CTS and ACK", 24),
                        Input.whole("attempts", "the most for one message", 1, 255, 7)),
                (in, out) -> {
                    Bianchi cell = new Bianchi(
                            OFDM, in.rate("rate"), in.rate("control-rate"), in.whole("size"), in.whole("attempts"));
                    int senders = in.whole("senders");
                    out.put("collision_chance", cell.collisionChance(senders));
                    out.put("basic_difs", cell.goodputMbps(senders, Access.BASIC, Pause.DIFS));
                    out.put("basic_eifs", cell.goodputMbps(senders, Access.BASIC, Pause.EIFS));
                    out.put("rts_difs", cell.goodputMbps(senders, Access.RTS, Pause.DIFS));
                    out.put("rts_eifs", cell.goodputMbps(senders, Access.RTS, Pause.EIFS));
                });
    }

    private static Model sunRounds() {
        return model(
                "sun-rounds",
                "Contentions for a message under BMMM, and the least under BMW",
                "From Sun et al. (2002), section 6 and Figure 5. The recurrence there is solved as the mean of the"
                        + " largest of the members' geometric counts. BMW's figure is for a message that is finished"
                        + " before the next begins.",
                List.of(members(MOST_MEMBERS, 1, 2, 3, 5, 10, 20), success()),
                (in, out) -> {
                    out.put("bmmm", SunContentions.rounds(in.whole("members"), in.real("success")));
                    out.put("bmw_at_least", in.real("members"));
                });
    }

    private static Model sunHandshake() {
        return model(
                "sun-handshake",
                "Contentions before the first data frame, and the size of LAMM's cover",
                "From Sun et al. (2002), Table 1. The paper assumes covers of 4 in 5 and 6 in 10; ours is the mean of"
                        + " 1,000 placements, uniform in range. The paper does not give its capture formula, so BSMA's"
                        + " figure is derived for Rayleigh fading and a power that falls as the fourth power of"
                        + " distance, with positions drawn anew for each attempt. It is above the paper's 3.27 and 4.08.",
                List.of(
                        members(100, 5, 10),
                        Input.real("silence", "the chance that one CTS is missing, the paper's q", 0, 0.99, 0.05),
                        Input.real("capture", "how far a CTS must be above the sum of the others, in dB", 0, 40, 10)),
                (in, out) -> {
                    int members = in.whole("members");
                    double silence = in.real("silence");
                    double cover = SunContentions.coverSize(members);
                    out.put("cover", cover);
                    out.put("bmmm", SunContentions.beforeData(members, silence));
                    out.put("lamm", SunContentions.beforeData(cover, silence));
                    out.put("bmw", SunContentions.beforeData(1, silence));
                    out.put("bsma", SunContentions.beforeDataWithCapture(members, silence, in.real("capture")));
                });
    }

    private static Model song() {
        return model(
                "song",
                "Slots for each message of a stream, under BMMM and pipelined BMW",
                "From Song et al., equations 14 (bmmm), 4 (bmw), and 4 with 10 and 11 (bmw_overhearing). A control frame"
                        + " takes one slot. Equation 2 prints C(2,1) for C(2,2), and 13 has a stray p in its last term;"
                        + " the general forms are right, and are used. The paper does not say how 11 enters 4: here the"
                        + " sum of its chances replaces the n(1 - p) gaps. No repeat of BMW contends.",
                List.of(
                        members(MOST_MEMBERS, 1, 2, 5, 10, 20),
                        success(),
                        Input.real("contention", "slots for one contention", 0, 10_000, 50),
                        Input.real("data", "slots for one data frame", 0, 10_000, 5)),
                (in, out) -> {
                    SongTimes times = new SongTimes(in.real("success"), in.real("contention"), in.real("data"));
                    out.put("bmmm", times.bmmm(in.whole("members")));
                    out.put("bmw", times.bmw(in.whole("members")));
                    out.put("bmw_overhearing", times.bmwOverhearing(in.whole("members")));
                });
    }

    private static Model choi() {
        return model(
                "choi",
                "Throughput with a RAK for each chain and for each member, in Mb/s summed over members",
                "From Choi (2009), sections 3 and 4. Our copy has lost the equations, and we lack the erratum, so they"
                        + " are derived from the text. A message takes the data once a round; an ACK with uplink data for"
                        + " each poll; a RAK for each chain and round; 48 bits for each address; a RAK and PIFS for each"
                        + " error; and a group ACK. RAK and ACK take 36 us, at 54 Mb/s. The gain is a fraction, and is"
                        + " above the paper's 0.60 and 0.27.",
                List.of(
                        members(MOST_MEMBERS, 20, 60, 100),
                        Input.whole("payload", "bits, of multicast and of uplink data", 1, 18_000, 88, 1000),
                        Input.real("error", "the chance that a member's data or ACK is lost", 0, 0.99, 0.001, 0.05),
                        Input.real("chains", "that cover the members; at most one each counts", 1, MOST_MEMBERS, 1)),
                (in, out) -> {
                    ChoiThroughput model = ChoiThroughput.of(in.whole("payload"), in.real("error"));
                    int members = in.whole("members");
                    double chains = Math.min(in.real("chains"), members);
                    out.put("chained", model.chainedMbps(members, chains));
                    out.put("singly", model.singlyMbps(members));
                    out.put("gain", model.gain(members, chains));
                });
    }

    private static Model erasure() {
        return model(
                "erasure",
                "The most goodput that can reach a whole group on 802.11a, in Mb/s",
                "Data frames follow a SIFS apart, feedback is free, and members miss frames independently. Uncoded, a"
                        + " message is repeated until all have it. Coded, frames are sent until all have as many as the"
                        + " window has messages. No protocol can pass the capacity.",
                List.of(
                        members(MOST_MEMBERS, 1, 10, 30, 100),
                        Input.whole("window", "messages that are coded together", 1, 256, 16, 64),
                        Input.real("loss", "the chance that one member misses one frame", 0, 0.99, 0.1),
                        size(1000),
                        rate("rate", "data", 24)),
                (in, out) -> {
                    ErasureLimit limit = new ErasureLimit(OFDM, in.rate("rate"), in.whole("size"), in.real("loss"));
                    out.put("uncoded", limit.uncodedMbps(in.whole("members")));
                    out.put("coded", limit.codedMbps(in.whole("members"), in.whole("window")));
                    out.put("capacity", limit.capacityMbps());
                });
    }

    private static Input members(int most, int... defaults) {
        return Input.whole("members", "in the group", 1, most, defaults);
    }

    private static Input success() {
        return Input.real("success", "the chance that one member gets one data frame", 0.01, 1, 0.9);
    }

    private static Input size(int bytes) {
        return Input.whole("size", "of the MSDU, in bytes", 1, 2304, bytes);
    }

    private static Input rate(String name, String frames, int mbps) {
        return Input.whole(name, "of " + frames + ", in Mb/s", 6, 54, mbps);
    }

    private static Model model(
            String id,
            String summary,
            String notes,
            List<Input> inputs,
            BiConsumer<Values, Map<String, Double>> formula) {
        return new Model(id, summary, notes, inputs, values -> {
            Map<String, Double> outputs = new LinkedHashMap<>();
            formula.accept(new Values(values), outputs);
            return outputs;
        });
    }

    private record Values(Map<String, Double> byName) {
        double real(String name) {
            return Objects.requireNonNull(byName.get(name), name);
        }

        int whole(String name) {
            return (int) real(name);
        }

        Rate rate(String name) {
            int kbps = 1000 * whole(name);
            if (!OFDM.hasRate(kbps)) {
                throw new BadInput("--set " + name + ": 802.11a has no rate of " + whole(name) + " Mb/s; use one of "
                        + IntStream.range(0, OFDM.rateCount())
                                .mapToObj(index ->
                                        String.valueOf(OFDM.rateAt(index).kbps() / 1000))
                                .collect(Collectors.joining(", ")));
            }
            return OFDM.rateOfKbps(kbps);
        }
    }
}
