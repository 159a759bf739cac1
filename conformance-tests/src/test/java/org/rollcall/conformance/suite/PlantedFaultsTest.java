package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.conformance.CiOnly;
import org.rollcall.conformance.Runs;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** The random networks of packet radios catch a protocol that relies on what such a radio does not promise. */
@CiOnly
class PlantedFaultsTest {
    private static final int MOST_NETWORKS = 40;

    @ParameterizedTest
    @ValueSource(strings = {"no-duplicates", "no-refusals"})
    void plainFramesWithNoNumbersAndNoSplittingAreCaught(String rule) {
        assertCaught("plain", mac -> mac, rule);
    }

    @Test
    void rollcallIsCaughtIfAllItsLivesHaveOneNumber() {
        assertCaught("rollcall", mac -> replacing(Mac.class, mac, "randomBits", arguments -> 7), "no-false-confirmed");
    }

    /** Its halves get a changed core. Wrapped like this, even {@code plain} sends its own frames. */
    private static void assertCaught(String id, Function<Mac, Mac> fault, String rule) {
        ProtocolDescriptor sound = Runs.CATALOG.find(id).orElseThrow();
        ProtocolDescriptor faulty = replacing(ProtocolDescriptor.class, sound, "create", arguments -> new Protocol() {
            private final Protocol inner = sound.create((int[]) arguments[0]);

            @Override
            public Sender sender(Mac mac) {
                return inner.packetSender(fault.apply(mac));
            }

            @Override
            public Member member(Mac mac) {
                return inner.packetMember(fault.apply(mac));
            }
        });
        Catalog catalog = new Catalog(List.of(
                faulty,
                Runs.CATALOG.find(id.equals("plain") ? "rollcall" : "plain").orElseThrow()));
        assertThat(LongStream.range(0, MOST_NETWORKS)
                        .anyMatch(number -> StressRun.of(catalog, NetworkKind.PACKET_HARSH, id, number)
                                .broken()
                                .containsKey(rule)))
                .as("a breach of " + rule)
                .isTrue();
    }

    private static <T> T replacing(Class<T> type, T inner, String name, Function<Object[], Object> replacement) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> method.getName().equals(name)
                        ? replacement.apply(arguments)
                        : method.invoke(inner, arguments)));
    }
}
