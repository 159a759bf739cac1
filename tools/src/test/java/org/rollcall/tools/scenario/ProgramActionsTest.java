package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.scenario.ProgramAction;
import org.rollcall.tools.format.Json;

class ProgramActionsTest {
    @Test
    void aMessageIsSavedWithEveryOneOfItsOptions() throws IllegalAccessException {
        SendOptions options = new SendOptions();
        options.reliable = false;
        options.lifetimeNanos = Long.MAX_VALUE;
        options.retryLimit = 3;
        options.quorum = -1;
        options.category = Category.VOICE;
        options.expected = new long[] {0x0200_0000_0007L};
        options.expectedCount = 1;
        options.onlyExpected = true;
        for (Field field : SendOptions.class.getFields()) {
            assertThat(field.get(options))
                    .as("this test must set " + field.getName())
                    .isNotEqualTo(field.get(new SendOptions()));
        }
        ProgramAction send = new ProgramAction.Send(Address.BROADCAST, new byte[] {0, -1, 2}, options);

        assertThat(savedAndRead(send)).usingRecursiveComparison().isEqualTo(send);
    }

    @Test
    void theOtherActionsAreReadAsTheyWereSaved() {
        List<ProgramAction> actions = List.of(
                new ProgramAction.Join(Address.ALL_GROUPS, true),
                new ProgramAction.Join(0x3333_0000_0001L, false),
                new ProgramAction.Refuse(0x0200_0000_0001L, 4000),
                new ProgramAction.Overhear(true));

        assertThat(actions).map(ProgramActionsTest::savedAndRead).isEqualTo(actions);
    }

    private static ProgramAction savedAndRead(ProgramAction action) {
        return ProgramActions.read(
                new Setting("", YamlParser.parse(Json.compact(ProgramActions.write(action)), line -> "saved")));
    }
}
