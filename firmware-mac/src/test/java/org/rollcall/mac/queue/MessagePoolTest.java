package org.rollcall.mac.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.support.TimedPlatform;

class MessagePoolTest {
    @Test
    void twoQueuesShareThePlacesAndEachKeepsItsOwnOrder() {
        Bench bench = new Bench();
        bench.config.queueCapacity = 2;
        TimedPlatform platform = new TimedPlatform(bench.config, bench, bench, bench);
        Neighbors neighbors = new Neighbors(bench.config, platform.counters);
        MessagePool pool = new MessagePool(platform, neighbors, new SequenceNumbers(neighbors));
        MessageQueue first = new MessageQueue(platform, neighbors, pool, bench);
        MessageQueue second = new MessageQueue(platform, neighbors, pool, bench);

        assertThat(offer(first, B)).isEqualTo(Admission.ACCEPTED);
        assertThat(offer(second, C)).isEqualTo(Admission.ACCEPTED);
        assertThat(offer(first, B)).isEqualTo(Admission.QUEUE_FULL);

        QueuedMessage overtaking = second.oldest();
        overtaking.giveUp();
        assertThatThrownBy(overtaking::giveUp).hasMessage("the message has ended already");
        assertThat(second.oldest()).isNull();
        assertThat(offer(first, C)).isEqualTo(Admission.ACCEPTED);
        first.stop();
        assertThat(bench.outcomes).containsExactly("0: C retries", "0: B stopped", "0: C stopped");
    }

    private static Admission offer(MessageQueue queue, long destination) {
        return queue.accept(0, destination, new byte[0], 0, 0, new SendOptions());
    }
}
