package org.rollcall.mac.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EnergyTest {
    @Test
    void energyThatEndsWithTheStationsOwnFrameWasNotPresentAfterIt() {
        Energy energy = new Energy();
        energy.onChange(true, 10);
        assertThat(energy.isPresent()).isTrue();
        assertThat(energy.wasPresentAfter(20)).isTrue();
        energy.onChange(false, 20);
        assertThat(energy.isPresent()).isFalse();
        assertThat(energy.wasPresentAfter(19)).isTrue();
        assertThat(energy.wasPresentAfter(20)).isFalse();
        energy.onChange(true, 30);
        assertThat(energy.goneNanos()).isEqualTo(20);
    }
}
