package org.rollcall.tools.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class FeederTest {
    private final ArrayDeque<List<String>> frames = new ArrayDeque<>();
    private final List<String> sent = new ArrayList<>();
    private final ArrayDeque<CompletableFuture<Boolean>> unfinished = new ArrayDeque<>();
    private final ArrayDeque<Runnable> retries = new ArrayDeque<>();
    private int queue = 2;
    private boolean refuses;
    private final Feeder<String> feeder =
            new Feeder<>(frames::poll, () -> queue - unfinished.size(), this::send, retries::add);

    @Test
    void eachOutcomeMakesRoomForTheNextMessage() {
        frames.addAll(List.of(List.of("a"), List.of("b1", "b2"), List.of("c")));
        feeder.feed();
        assertThat(sent).containsExactly("a", "b1");

        unfinished.remove().complete(true);
        assertThat(sent).containsExactly("a", "b1", "b2");
        assertThat(frames).as("a frame waits where it can still be dropped").hasSize(1);

        unfinished.remove().complete(true);
        assertThat(sent).endsWith("c");
        assertThat(retries).isEmpty();
    }

    @Test
    void whenAnotherProgramHasAllTheRoomItTriesAgainLater() {
        queue = 0;
        frames.add(List.of("a"));
        feeder.feed();
        feeder.feed();
        assertThat(retries).hasSize(1);

        queue = 1;
        retries.remove().run();
        assertThat(sent).containsExactly("a");
        assertThat(retries).isEmpty();
    }

    @Test
    void aLongRunOfRefusalsNeedsNoDeepStack() {
        refuses = true;
        frames.addAll(Collections.nCopies(50_000, List.of("a")));
        feeder.feed();
        assertThat(sent).hasSize(50_000);
    }

    private CompletableFuture<?> send(String message) {
        sent.add(message);
        if (refuses) {
            return CompletableFuture.completedFuture(false);
        }
        unfinished.add(new CompletableFuture<>());
        return unfinished.getLast();
    }
}
