package org.rollcall.tools.reproduce.song;

import java.util.List;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Paper;

/** The stream of sections 3 and 4, and the objection to Sun. */
public final class Song implements Paper {
    @Override
    public String id() {
        return "song";
    }

    @Override
    public String citation() {
        return "Y. Song, J. Chung, W. Sung, B. Kim, D. Hyun and J. Jang, \"An Analysis of Reliable MAC Layer Multicast"
                + " in Wireless Networks\".";
    }

    @Override
    public List<String> scenarios() {
        return List.of(StreamRun.FILE, Dispute.FIELD_FILE);
    }

    @Override
    public void reproduce(Lab lab, Findings findings) {
        findings.addAll(List.of(found -> new GroupSizes(lab).report(found), found -> new Dispute(lab).report(found)));
    }
}
