package org.rollcall.mac.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.data;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Frame;

class ReassemblyTest {
    @Test
    void fragmentsMayFillABufferButNotOverflowIt() {
        Reassembly reassembly = new Reassembly(1, 4);
        assertThat(take(reassembly, B, 0, "abcde")).isFalse();
        assertThat(take(reassembly, B, 0, "abcd")).isTrue();
        assertThat(take(reassembly, B, 0, "ab")).isTrue();
        assertThat(take(reassembly, B, 1, "cde")).isFalse();
        assertThat(take(reassembly, B, 2, "cd")).isFalse();
        assertThat(take(reassembly, B, 1, "cd")).isTrue();
        assertThat(take(new Reassembly(0, 4), B, 0, "a")).isFalse();
    }

    @Test
    void aNewSenderTakesAFreeBufferOrElseTheStalest() {
        Reassembly reassembly = new Reassembly(2, 10);
        take(reassembly, B, 0, "a");
        take(reassembly, C, 0, "a");
        take(reassembly, B, 1, "b");
        take(reassembly, D, 0, "a");
        assertThat(take(reassembly, C, 1, "b")).isFalse();
        reassembly.forget(D);
        assertThat(take(reassembly, D, 1, "b")).isFalse();
        take(reassembly, C, 0, "a");
        assertThat(take(reassembly, B, 2, "c")).isTrue();
    }

    private static boolean take(Reassembly reassembly, long sender, int number, String body) {
        Frame fragment = data(A, sender, 0, 7, body, Frame.MORE_FRAGMENTS);
        fragment.setSequence(7, number);
        Reassembly.Partial partial = reassembly.placeFor(fragment);
        return partial != null && !reassembly.append(partial, fragment);
    }
}
