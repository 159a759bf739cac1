package org.rollcall.mac.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.Held;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.protocol.Message;

/** Each message's length is its name. */
class DispatcherTest {
    private final Bench bench = new Bench().answering(frame -> true);
    private final SendOptions plain = new SendOptions();
    private final Holder holder = new Holder();

    DispatcherTest() {
        bench.protocol = holder;
        plain.reliable = false;
    }

    @Test
    void unicastAndPlainMessagesPassOneThatHasStoodAsideAndPayForTheirOwnAccesses() {
        bench.members(B).send(0, GROUP, 1).send(0, B, 2).send(0, GROUP, 3, plain);
        assertThat(bench.run()).isEmpty();

        standAside(0, 1000);
        assertThat(lengthsSent()).containsExactly(2, 3);
        assertThat(held()).containsExactly(1);
        assertThat(((Outcome) holder.messages.get(0)).channelAccesses()).isZero();
    }

    @Test
    void aMessageThatHasStoodAsideKeepsItsPlaceInTheWindow() {
        holder.window = 1;
        bench.members(B).send(0, GROUP, 1).send(0, GROUP, 2).send(0, B, 3).run();
        standAside(0, 1000);
        assertThat(held()).containsExactly(1);
        assertThat(lengthsSent()).containsExactly(3);

        end(0, 5000);
        assertThat(held()).containsExactly(2);
    }

    @Test
    void aResetWaitsOnlyForMessagesThatHaveNotStoodAside() {
        bench.config.restarted = true;
        bench.members(B).send(0, GROUP, 1).send(0, C, 2);
        assertThat(bench.run()).singleElement().asString().contains("RESET B");
        standAside(0, 1000);
        assertThat(bench.run())
                .map(line -> line.replaceAll("\\S+ (\\w+ \\w).*", "$1"))
                .containsExactly("RESET B", "RESET C", "DATA C");
    }

    /** A reset between two attempts would have the second handed up again. */
    @Test
    void aResetWaitsForAUnicastMessageThatPassedIt() {
        bench.config.restarted = true;
        holder.window = 1;
        bench.answering(frame -> frame.frame().length() != 24 + 3)
                .members(B)
                .send(0, GROUP, 1)
                .run();
        bench.members(C).send(900, GROUP, 2).send(900, B, 3);
        bench.raise(1000, listener -> holder.messages.get(0).standAside());
        end(0, 1200);
        assertThat(bench.run().subList(1, 9))
                .map(line -> line.replaceAll("\\S+ (\\w+ \\w).*", "$1"))
                .containsExactly("DATA B", "DATA B", "DATA B", "DATA B", "DATA B", "DATA B", "DATA B", "RESET C");
    }

    @Test
    void aSenderThatCarriesAllGetsEveryKindInOrderUpToItsWindowWithNoReset() {
        bench.config.restarted = true;
        holder.carriesAll = true;
        holder.window = 3;
        bench.members(B)
                .send(0, B, 1)
                .send(0, GROUP, 2, plain)
                .send(0, GROUP, 3)
                .send(0, C, 4);
        assertThat(bench.run()).isEmpty();
        assertThat(held()).containsExactly(1, 2, 3);
        assertThat(holder.messages).extracting(Message::isReliable).containsExactly(true, false, true);

        end(1, 1000);
        assertThat(held()).containsExactly(1, 3, 4);
    }

    @Test
    void receiversThatFoundNoRoomUseTheSpareEntryOneAtATime() {
        bench.config.maxNeighbors = 1;
        holder.carriesAll = true;
        bench.members(B).send(0, C, 1).send(0, C, 2).send(0, D, 3).send(0, B, 4).run();
        assertThat(holder.messages).extracting(message -> message.member(0)).containsExactly(C, C);

        end(0, 1000);
        assertThat(held()).containsExactly(2);
        end(0, 2000);
        assertThat(holder.messages).extracting(message -> message.member(0)).containsExactly(D, B);
    }

    private void standAside(int index, int micros) {
        bench.raise(micros, listener -> holder.messages.get(index).standAside()).run();
    }

    private void end(int index, int micros) {
        bench.raise(micros, listener -> holder.messages.remove(index).giveUp()).run();
    }

    private List<Integer> held() {
        return holder.messages.stream().map(Message::length).toList();
    }

    private List<Integer> lengthsSent() {
        return bench.sent.stream().map(sent -> sent.frame().bodyLength()).toList();
    }

    private static final class Holder extends Held {
        int window = 64;
        boolean carriesAll;

        @Override
        public int window() {
            return window;
        }

        @Override
        public boolean carriesAll() {
            return carriesAll;
        }
    }
}
