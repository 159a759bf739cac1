package org.rollcall.tools.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.sim.api.AccessCategory;

class DscpTest {
    @ParameterizedTest(name = "{2}")
    @CsvSource({
        "080045b8, VOICE, expedited forwarding",
        "080045bb, VOICE, the same with both bits of ECN",
        "08004588, VIDEO, AF41",
        "08004520, BACKGROUND, CS1",
        "08004548, BEST_EFFORT, AF21",
        "080045e0, BEST_EFFORT, CS7",
        "86dd6b80, VOICE, expedited forwarding in IPv6",
        "86dd620f, BACKGROUND, CS1 in IPv6 with a flow label",
        "81000005080045b8, VOICE, behind a VLAN tag",
        "080600b8, BEST_EFFORT, ARP",
        "080045, BEST_EFFORT, a header that is cut short",
        "81000005, BEST_EFFORT, nothing but a tag"
    })
    void theCodePointGivesTheCategory(String afterAddresses, AccessCategory category, String what) {
        assertThat(Dscp.categoryOf(HexFormat.of().parseHex("00".repeat(12) + afterAddresses)))
                .as(what)
                .isEqualTo(category);
    }
}
