package org.rollcall.tools.analyze;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rollcall.tools.analyze.Model.Input;

/** Chapter 6 of Shankar's dissertation (2006), for {@code analyze}. */
final class ShankarModels {
    private static final Input SIZE = Input.whole("size", "of the payload, in bytes", 11, 2304, 512);
    private static final Input RTS =
            Input.whole("rts", "the RTS's bytes; the paper's Table 2 has 44", 14, 2304, ShankarExchange.TBP_RTS_BYTES);
    private static final Input HEADER = Input.whole(
            "header", "the data frame's bytes beside the payload", 0, 256, ShankarExchange.HEADER_AND_FCS_BYTES);
    private static final Input MEMBERS = Input.whole("members", "in the group", 1, 1000, 5, 25);
    private static final Input BIT_ERRORS =
            Input.real("bit-error-rate", "the same at every member", 0, 1, 1e-6, 1e-5, 1e-4);
    private static final Input ATTEMPTS = Input.whole("attempts", "the most for one message", 1, 255, 7);

    /** The paper's Tables 4 and 5 are all but zero beyond this. */
    private static final int MOST_REPEATS_SHOWN = 4;

    private ShankarModels() {}

    static List<Model> all() {
        return List.of(throughput(), delay(), repeats());
    }

    private static Model throughput() {
        return new Model(
                "shankar-throughput",
                "Shankar's throughput efficiency, by group size and quorum",
                "Equations 6.2 to 6.8 of Shankar (2006), on 802.11b at 2 Mb/s with saturated senders that hear one"
                        + " another. An attempt succeeds only if a quorum gets both its RTS and its data, whatever"
                        + " came before, so it understates a protocol that excuses served members; shankar-delay"
                        + " allows for that. Corrections: 6.6 multiplies the chance that an attempt fails by the chance"
                        + " that there is one, though 6.5 needs it given an attempt. 6.4 is not the chance of exactly"
                        + " one sender, so we take Bianchi's. 6.7 and 6.8 add the feedback error to a probability,"
                        + " which can pass 1, so we apply it to each member's reply. 6.3 counts the data's time at the"
                        + " rate that the tones leave, and we count it at the whole rate, so that 6.1 is true. Frames"
                        + " have their PHY and MAC headers, which the paper leaves out.",
                List.of(
                        MEMBERS,
                        Input.whole("quorum", "the members that must succeed; 0 or too many means all", 0, 1000, 0),
                        BIT_ERRORS,
                        Input.whole("senders", "that contend", 1, 1000, 1),
                        Input.whole("subchannels", "for MMFP's replies, each at full rate; 0 is TBP's tone", 0, 64, 0),
                        SIZE),
                inputs -> {
                    int members = whole(inputs, "members");
                    int quorum = whole(inputs, "quorum");
                    int subchannels = whole(inputs, "subchannels");
                    double efficiency = ShankarThroughput.efficiency(
                            subchannels == 0
                                    ? ShankarExchange.tbp(whole(inputs, "size"))
                                    : ShankarExchange.mmfp(whole(inputs, "size"), members, subchannels),
                            whole(inputs, "senders"),
                            members,
                            quorum == 0 ? members : Math.min(quorum, members),
                            real(inputs, "bit-error-rate"));
                    Map<String, Double> outputs = new LinkedHashMap<>();
                    outputs.put("efficiency", efficiency);
                    outputs.put("throughput_mbps", efficiency * ShankarExchange.CHANNEL_MBPS);
                    return outputs;
                });
    }

    private static Model delay() {
        return new Model(
                "shankar-delay",
                "Shankar's mean delay of a TBP message, and the throughput that follows",
                "Section 6.3 of Shankar (2006), for a lone sender on 802.11b at 2 Mb/s, from the first backoff until"
                        + " the message succeeds or is given up. Equation 6.16 scales the earlier delay by the product"
                        + " of two exclusive failures, against 6.13. So we derive it: the sum over attempts of the"
                        + " chance that each is made, from shankar-repeats, times its mean backoff and holding time."
                        + " The mean backoff is (W - 1) / 2 slots, where the paper has W / 2. Frames have their PHY and"
                        + " MAC headers, which the paper leaves out.",
                List.of(MEMBERS, BIT_ERRORS, SIZE, RTS, HEADER, ATTEMPTS),
                inputs -> {
                    ShankarRounds rounds = roundsOf(inputs);
                    Map<String, Double> outputs = new LinkedHashMap<>();
                    outputs.put("delay_ms", rounds.meanDelayMicros() / 1000);
                    outputs.put("efficiency", rounds.efficiency());
                    return outputs;
                });
    }

    private static Model repeats() {
        return new Model(
                "shankar-repeats",
                "Shankar's shares of TBP messages by their repeats",
                "The Markov chain of sections 6.3 and 6.4 of Shankar (2006). A damaged RTS at any member stops an"
                        + " attempt, and a member that has the message no longer objects to damaged data. Equation 6.14"
                        + " has its exponents swapped, and so counts the members that were served. The text gives"
                        + " failure and success the same transition, and follows the mean number of members left. We"
                        + " solve the chain exactly: with a chance d of damage, j data frames serve all N members"
                        + " with the chance (1 - d^j)^N.",
                List.of(MEMBERS, BIT_ERRORS, SIZE, RTS, HEADER, ATTEMPTS),
                inputs -> {
                    ShankarRounds rounds = roundsOf(inputs);
                    int attempts = whole(inputs, "attempts");
                    Map<String, Double> outputs = new LinkedHashMap<>();
                    for (int repeats = 0; repeats <= MOST_REPEATS_SHOWN; repeats++) {
                        outputs.put("share_" + repeats, repeats < attempts ? rounds.shareWith(repeats) : 0);
                    }
                    outputs.put("given_up", 1 - rounds.shareWithin(attempts - 1));
                    outputs.put("mean_repeats", rounds.meanRepeats());
                    return outputs;
                });
    }

    private static ShankarRounds roundsOf(Map<String, Double> inputs) {
        return ShankarRounds.excusing(
                ShankarExchange.tbp(whole(inputs, "size"), whole(inputs, "rts"), whole(inputs, "header")),
                whole(inputs, "members"),
                real(inputs, "bit-error-rate"),
                whole(inputs, "attempts"));
    }

    private static int whole(Map<String, Double> inputs, String name) {
        return (int) real(inputs, name);
    }

    private static double real(Map<String, Double> inputs, String name) {
        return Objects.requireNonNull(inputs.get(name), name);
    }
}
