package org.rollcall.sim.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramFlowsTest {
    private static final String FROM_6 = "fd770000000000000000000000000001";
    private static final String TO_6 = "ff020000000000000000000000000016";

    private final ProgramFlows flows = new ProgramFlows();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0800 45000024 00004000 4011 0000 0a4d0001 ef010203 c350 1388          | udp 10.77.0.1:50000 -> 239.1.2.3:5000
            0800 46000028 00004000 4006 0000 0a4d0001 0a4d0002 94040000 0050 ffff | tcp 10.77.0.1:80 -> 10.77.0.2:65535
            0800 45000054 00004000 4001 0000 0a4d0001 0a4d0002 0800               | icmp 10.77.0.1 -> 10.77.0.2
            0800 45000054 00004000 4059 0000 0a4d0001 e0000005                    | ip89 10.77.0.1 -> 224.0.0.5
            86dd 60000000 0008 1140 FROM TO 14e9 14e9                             | udp [fd77::1]:5353 -> [ff02::16]:5353
            86dd 60000000 0024 0001 FROM TO 3a00 0502 0000 0100 8f00              | icmp [fd77::1] -> [ff02::16]
            0806 0001 0800 0604 0001                                              | programs
            0800 45000024 00004000 4011 0000 0a4d0001 ef010203 c3                 | programs
            86dd 60000000 0024 0001 FROM TO 11ff                                  | programs
            08                                                                    | programs
            """)
    void aMessageIsNamedAfterItsAddressesAndPorts(String packet, String name) {
        assertThat(nameOf(0, packet)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0800 450005dc 12342000 4011 0000 0a4d0001 ef010203 0001 0002 | 0800 45000100 123400b9 4011 0000 0a4d0001 ef010203 aaaa bbbb
            86dd 60000000 05b0 2c40 FROM TO 1100 0001 00001234 0001 0002 | 86dd 60000000 0100 2c40 FROM TO 1100 05a8 00001234 aaaa bbbb
            """)
    void aLaterFragmentJoinsTheFlowOfItsSendersFirst(String first, String later) {
        String name = nameOf(0, first);

        assertThat(name).endsWith(":2");
        assertThat(nameOf(0, later)).isEqualTo(name);
        assertThat(nameOf(1, later)).isEqualTo("programs");
    }

    private String nameOf(int sender, String packet) {
        return flows.nameOf(
                sender,
                HexFormat.of()
                        .parseHex(("aaaa03000000" + packet)
                                .replace("FROM", FROM_6)
                                .replace("TO", TO_6)
                                .replace(" ", "")));
    }
}
