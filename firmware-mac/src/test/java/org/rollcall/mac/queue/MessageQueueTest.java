package org.rollcall.mac.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Clock;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.support.TimedPlatform;

class MessageQueueTest {
    /** A long queue must not be searched to its end for each message that expires, nor for group messages that it lacks. */
    @Test
    void itKnowsWhenASearchCanEndEarlyAndStillFindsAllThatExpire() {
        Bench bench = new Bench();
        bench.config.queueCapacity = 5;
        TimedPlatform platform = new TimedPlatform(bench.config, bench, bench, bench);
        Neighbors neighbors = new Neighbors(bench.config, platform.counters);
        MessagePool pool = new MessagePool(platform, neighbors, new SequenceNumbers(neighbors));
        MessageQueue queue = new MessageQueue(platform, neighbors, pool, bench);
        Random random = new Random(1);
        SendOptions options = new SendOptions();
        for (int step = 0; step < 300; step++) {
            options.lifetimeNanos = 1L + random.nextInt(9);
            queue.accept(step, random.nextBoolean() ? B : Address.BROADCAST, new byte[0], 0, 0, options);
            List<QueuedMessage> line = lineOf(queue);
            queue.moveBehind(line.get(line.size() - 1), null);

            long nowNanos = random.nextInt(random.nextInt(4) == 0 ? 9 : 2);
            line = lineOf(queue);
            line.removeIf(message -> message.deadlineNanos <= nowNanos);
            queue.expire(nowNanos);

            List<Long> deadlines =
                    line.stream().map(message -> message.deadlineNanos).toList();
            assertThat(lineOf(queue)).isEqualTo(line);
            assertThat(queue.expiresInOrder())
                    .isEqualTo(deadlines.equals(deadlines.stream().sorted().toList()));
            assertThat(queue.earliestDeadlineNanos())
                    .isEqualTo(deadlines.stream().reduce(Clock.NEVER, Math::min));
            assertThat(queue.groupMessages())
                    .isEqualTo(line.stream()
                            .filter(message -> message.destination != B)
                            .count());
            if (line.size() == bench.config.queueCapacity) {
                line.get(random.nextInt(line.size())).giveUp();
            }
        }
    }

    private static List<QueuedMessage> lineOf(MessageQueue queue) {
        List<QueuedMessage> line = new ArrayList<>();
        for (QueuedMessage message = queue.oldest(); message != null; message = message.next) {
            line.add(message);
        }
        return line;
    }
}
