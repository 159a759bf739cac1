package org.rollcall.tools.reproduce.shigeyasu;

import java.util.List;
import java.util.stream.Stream;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Paper;

/** The worked example of section 4, and the evaluation of section 5. */
public final class Shigeyasu implements Paper {
    @Override
    public String id() {
        return "shigeyasu";
    }

    @Override
    public String citation() {
        return "T. Shigeyasu, H. Matsuno and S. Komaki, \"A New Broadcast Method to Prevent Packet Collisions over"
                + " Biased Terminal Arrangement\".";
    }

    @Override
    public List<String> scenarios() {
        return Stream.concat(Stream.of(Choice.FILE, Choice.MIRRORED_FILE), Arrangements.files())
                .toList();
    }

    @Override
    public void reproduce(Lab lab, Findings findings) {
        findings.addAll(List.of(found -> Choice.reproduce(lab, found), found -> Arrangements.reproduce(lab, found)));
    }
}
