package org.rollcall.sim.medium;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Site;
import org.rollcall.sim.physics.Sites;
import org.rollcall.sim.physics.Space;

class LinkStreamsTest {
    private static final int POSTS = 5000;

    /** It drives along a row of posts and back, and sends one frame beside each, which only that post hears. */
    @Test
    void aSenderThatMeetsThousandsKeepsFewStreamsAndRepeatsNoDraw() {
        Movement drive = new Movement.Path(List.of(
                new Movement.Waypoint(POSTS, new Position(1000 * POSTS, 0)),
                new Movement.Waypoint(2 * POSTS, Position.ORIGIN)));
        List<Site> sites = new ArrayList<>(List.of(new Site("car", Position.ORIGIN, drive, Sites.CARD)));
        for (int post = 0; post <= POSTS; post++) {
            sites.add(new Site("post" + post, new Position(1000 * post, 0), Movement.STILL, Sites.CARD));
        }
        Space space = new Space(new Propagation.Disk(250, 250), sites, 1);
        LinkStreams streams = new LinkStreams(space, 1, "link");
        Transmission frame = new TransmissionPool().obtain(0, Transmission.WHOLE_CHANNEL);
        Set<Double> draws = new HashSet<>();
        for (int nanos = 0; nanos < 2 * POSTS; nanos++) {
            frame.reach = space.reachOf(0, nanos, frame.reach);
            draws.add(streams.next(frame, 0));
        }
        assertThat(draws).hasSize(2 * POSTS);
        assertThat(streams.capacity()).isLessThan(2 * LinkStreams.MOST_REMEMBERED);
    }
}
