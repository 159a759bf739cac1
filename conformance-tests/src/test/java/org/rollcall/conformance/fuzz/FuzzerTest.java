package org.rollcall.conformance.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.conformance.Runs;
import org.rollcall.host.Catalog;
import org.rollcall.host.RandomStream;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.MapSink;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.multicast.plain.Plain;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;

/** The fuzzer finds planted faults, and shrinks each to one frame that replays. */
class FuzzerTest {
    @ParameterizedTest
    @CsvSource({"true, a station threw java.lang.ArrayIndexOutOfBoundsException", "false, a station is stuck"})
    void aFaultIsFoundAndShrunk(boolean readsPastTheEnd, String fault) {
        Catalog catalog = new Catalog(List.of(new Fragile(readsPastTheEnd, "fragile", "", "", Claim.SENT)));
        Fuzzer.Failure failure =
                new Fuzzer(catalog, 1).run(List.of("fragile"), 100_000).orElseThrow();
        assertThat(failure.fault()).startsWith(fault);
        assertThat(failure.episode().forgeries().values())
                .singleElement()
                .asString()
                .startsWith("14")
                .hasSize(20);
        assertThat(new Fuzzer(catalog, 2).replay(failure.episode())).isEqualTo(failure.fault());
    }

    /** The first release's fuzzer found these in the same protocol. */
    @ParameterizedTest
    @CsvSource({
        "true,  203510470376447737,  1041, 144f8000da0000000001, a station threw",
        "false, 5150838582369709862, 285,  1400ff00010fac474352, a station is stuck"
    })
    void aFailureOfTheFirstReleaseReplays(
            boolean readsPastTheEnd, long seed, int reception, String frame, String fault) {
        Catalog catalog = new Catalog(List.of(new Fragile(readsPastTheEnd, "fragile", "", "", Claim.SENT)));
        Episode episode = new Episode("fragile", seed, new TreeMap<>(Map.of(reception, frame)));
        assertThat(new Fuzzer(catalog, 1).replay(episode)).startsWith(fault);
    }

    @ParameterizedTest
    @CsvSource({"302, 101 101 100", "2, 1 1"})
    void theCountIsSharedAndOnlyWhatWasTriedIsNamed(int count, String frames) {
        Fuzzer fuzzer = new Fuzzer(Runs.CATALOG, 1);
        assertThat(fuzzer.run(List.of("plain", "bmmm", "lbp"), count)).isEmpty();
        assertThat(fuzzer.shares()).map(share -> String.valueOf(share.frames())).containsExactly(frames.split(" ", -1));
    }

    @Test
    void theGeneratorMakesEveryKindAndBrokenFramesToo() {
        List<byte[]> frames =
                Stream.generate(new FrameGenerator(1)::next).limit(5000).toList();
        assertThat(frames.stream()
                        .filter(bytes -> Dissector.problemOf(bytes) == null)
                        .map(bytes -> bytes[0])
                        .distinct())
                .hasSize(64);
        assertThat(frames)
                .filteredOn(bytes -> Dissector.problemOf(bytes) != null)
                .hasSizeBetween(50, 1000);
        frames.forEach(CodecOracle::check);
    }

    @Test
    void theGeneratorMakesWholeFramesOfRollcallWhoseFieldsSurviveAnyCut() {
        Set<String> named = new TreeSet<>();
        RandomStream random = new RandomStream(1);
        Stream.generate(new RollcallFrames(random, () -> random.nextInt(0x10000))::next)
                .limit(100)
                .forEach(bytes -> {
                    MapSink sink = new MapSink();
                    Dissector.dissect(bytes, sink);
                    Stream.of("continues", "row", "members", "findings", "tags", "entries")
                            .filter(sink.fields()::containsKey)
                            .forEach(named::add);
                    for (int length = 10; length <= bytes.length; length++) {
                        CodecOracle.check(Arrays.copyOf(bytes, length));
                    }
                });
        assertThat(named).containsExactly("continues", "entries", "findings", "members", "row", "tags");
    }

    /** On a coded control frame it reads the code without checking the length, or else goes deaf for good. */
    private record Fragile(boolean readsPastTheEnd, String id, String summary, String source, Claim claim)
            implements ProtocolDescriptor {
        @Override
        public Protocol create(int[] values) {
            return new Protocol() {
                private boolean deaf;

                @Override
                public Sender sender(Mac mac) {
                    return new Plain().sender(mac);
                }

                @Override
                public Member member(Mac mac) {
                    return new Member() {
                        @Override
                        public boolean onFrame(Frame frame, Reception reception) {
                            if (frame.kind() == CodePoints.CODED_CONTROL) {
                                deaf = !readsPastTheEnd || frame.readByte(Frame.SHORT_CONTROL_BYTES) < 0;
                            }
                            return deaf;
                        }
                    };
                }
            };
        }
    }
}
