package org.rollcall.tools.reproduce.choi;

import java.util.List;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Paper;

/** The chains of Table 1, and the throughput of section 4. */
public final class Choi implements Paper {
    @Override
    public String id() {
        return "choi-2009";
    }

    @Override
    public String citation() {
        return "W.-Y. Choi, \"Connectivity-Based Reliable Multicast MAC Protocol for IEEE 802.11 Wireless LANs\", 2009.";
    }

    @Override
    public List<String> scenarios() {
        return List.of(Chains.FILE, Throughput.FILE);
    }

    @Override
    public void reproduce(Lab lab, Findings findings) {
        findings.addAll(List.of(found -> Chains.reproduce(lab, found), found -> new Throughput(lab).report(found)));
    }
}
