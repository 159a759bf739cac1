package org.rollcall.tools.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.IntNode;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.host.Addresses;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.api.Result;

class AppPortTest {
    @Test
    void aListenerStaysWhileCallersComeAndGoAndTheyAreForgotten() throws IOException {
        Callers callers = new Callers();
        try (DatagramSocket listener = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            callers.add((InetSocketAddress) listener.getLocalSocketAddress());
            for (int i = 0; i < 200; i++) {
                try (DatagramSocket once = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
                    callers.add((InetSocketAddress) once.getLocalSocketAddress());
                }
            }
            assertThat(callers.open())
                    .contains((InetSocketAddress) listener.getLocalSocketAddress())
                    .hasSizeLessThan(50);
        }
    }

    @Test
    void theAnswerForTheLargestRunNamesEveryMemberInOneDatagram() throws IOException {
        JsonNode answer = answerFor(1023, "seat");
        assertThat(answer.get("members")).hasSize(1023);
        assertThat(answer.at("/members/1022").toString())
                .isEqualTo("{\"name\":\"seat1022\",\"claim\":\"failed\",\"reason\":\"retries\"}");
    }

    @Test
    void whereEvenTheNamesDoNotFitTheFailedAreNamedAndTheRestCounted() throws IOException {
        JsonNode answer = answerFor(1023, "x".repeat(60));
        assertThat(answer.at("/members/0/claim").asText()).isEqualTo("failed");
        assertThat(answer.get("members").size()
                        + answer.at("/omitted/confirmed").asInt())
                .isEqualTo(1023);
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', ''",
        "68c3a9, hé, aMOp",
        "f09f9880, \uD83D\uDE00, 8J+YgA==",
        "c3, , ww==",
        "c080, , wIA=",
        "eda080, , 7aCA",
        "f4908080, , 9JCAgA=="
    })
    void aReceptionHasTextOnlyIfItsBytesAreUtf8(String hex, String text, String base64) throws IOException {
        JsonNode answer = new ObjectMapper()
                .readTree(AppAnswer.reception(
                        new Reception("a", "", "b", "", 0, HexFormat.of().parseHex(hex))));
        assertThat(answer.get("data").textValue()).isEqualTo(text);
        assertThat(answer.get("base64").textValue()).isEqualTo(base64);
    }

    /** The last member fails. */
    private static JsonNode answerFor(int members, String name) throws IOException {
        byte[] datagram = new AppAnswer(IntNode.valueOf(7))
                .result(new Result(
                        Admission.ACCEPTED,
                        IntStream.range(0, members)
                                .mapToObj(i -> new Result.Member(
                                        name + i,
                                        Addresses.format(i),
                                        i == members - 1 ? Claim.FAILED : Claim.CONFIRMED,
                                        i == members - 1 ? Reason.RETRIES : Reason.NONE))
                                .toList()));
        assertThat(datagram.length).isLessThanOrEqualTo(65_507);
        JsonNode answer = new ObjectMapper().readTree(datagram);
        assertThat(answer.get("id").asInt()).isEqualTo(7);
        return answer;
    }
}
