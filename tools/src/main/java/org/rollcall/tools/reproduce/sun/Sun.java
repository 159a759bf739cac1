package org.rollcall.tools.reproduce.sun;

import java.util.List;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Paper;

/** The analysis of section 6, and the simulations of section 7. */
public final class Sun implements Paper {
    @Override
    public String id() {
        return "sun-2002";
    }

    @Override
    public String citation() {
        return "M.-T. Sun, L. Huang, A. Arora and T.-H. Lai, \"Reliable MAC Layer Multicast in IEEE 802.11 Wireless"
                + " Networks\", 2002.";
    }

    @Override
    public List<String> scenarios() {
        return List.of(
                Rounds.FILE,
                Handshakes.FILE,
                Handshakes.CAPTURE_FILE,
                Covers.FILE,
                RandomNetwork.FILE,
                RandomNetwork.CAPTURE_FILE);
    }

    @Override
    public void reproduce(Lab lab, Findings findings) {
        findings.addAll(List.of(
                found -> Rounds.reproduce(lab, found),
                found -> Handshakes.reproduce(lab, found),
                found -> Covers.reproduce(lab, found),
                found -> randomNetwork(lab, found)));
    }

    private static void randomNetwork(Lab lab, Findings findings) {
        RandomNetwork field = new RandomNetwork(lab);
        field.draw(findings);
        new RandomNetworkClaims(field, findings).judge();
    }
}
