package org.rollcall.tools.watch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.physics.Position;
import org.rollcall.tools.control.RunState;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.report.Names;
import org.rollcall.tools.report.Trace;

/** What the page draws many times a second: the map and the members. */
record Glance(RunState state, List<Member> members, List<Trace.Sent> frames, Details details) {
    /**
     * One station as a member.
     *
     * @param shareGot of its latest messages, or NaN
     * @param claim the last that any sender made of it
     */
    record Member(double shareGot, @Nullable Claim claim, long failedClaims) {}

    Map<String, @Nullable Object> toMap(int run, Names names, List<List<Integer>> links) {
        return Json.object(
                "run", run,
                "details", details.version(),
                "state", state.toMap(),
                "links", links,
                "members",
                        members.stream()
                                .map(member -> Arrays.asList(
                                        member.shareGot,
                                        member.claim == null ? null : Json.nameOf(member.claim),
                                        member.failedClaims))
                                .toList(),
                "frames", frames.stream().map(frame -> listOf(frame, names)).toList());
    }

    private static List<?> listOf(Trace.Sent frame, Names names) {
        Position place = frame.injectedAt();
        return Arrays.asList(
                frame.startNanos(),
                frame.station(),
                place == null ? Json.nameOf(frame.use()) : "injected",
                frame.name(),
                names.stationAt(frame.destination()),
                names.ofAddress(frame.destination()),
                frame.misses().stream().map(Trace.Miss::station).toList(),
                place == null ? null : List.of(place.x(), place.y()));
    }
}
