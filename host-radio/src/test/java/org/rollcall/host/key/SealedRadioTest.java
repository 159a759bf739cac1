package org.rollcall.host.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.host.key.SealedAir.A;
import static org.rollcall.host.key.SealedAir.B;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Entropy;
import org.rollcall.host.key.SealedAir.Life;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.seal.Drop;

/** The firmware's seal, with the cipher that a host gives it. */
class SealedRadioTest {
    private static final HexFormat HEX = HexFormat.of();

    private final SealedAir air = new SealedAir();

    @Test
    void theExchangeIsThatOfTheTestVectors() throws IOException {
        Properties vectors = new Properties();
        try (Reader in =
                Files.newBufferedReader(Path.of(System.getProperty("rollcall.root"), "docs/seal-vectors.txt"))) {
            vectors.load(in);
        }
        byte[] secret = HEX.parseHex(vectors.getProperty("secret"));
        assertThat(HEX.formatHex(new SharedKey(secret).linkKey())).isEqualTo(vectors.getProperty("group-key"));
        Life a = air.start(A, secret, scripted(vectors.getProperty("a.life") + vectors.getProperty("a.first-token")));
        Life b = air.start(B, secret, scripted(vectors.getProperty("b.life") + vectors.getProperty("b.first-token")));
        a.say("Hello");
        air.run(50);
        a.say("Hello");
        air.run(50);
        assertThat(air.recording.stream().map(HEX::formatHex))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 5)
                        .mapToObj(number -> vectors.getProperty("frame." + number))
                        .toList());
        assertThat(b.frames.stream().map(HEX::formatHex)).containsExactly(vectors.getProperty("plain"));
    }

    @Test
    void oneMeetingServesBothWays() {
        Life b = air.start(B);
        Life a = air.start(A).meet();
        b.say("back");
        air.run(1);
        assertThat(a.heard()).containsExactly("back");
    }

    @Test
    void aRecordingIsIgnoredAfterEitherEndRestarts() {
        Life b = air.start(B);
        air.start(A).meet().say("one");
        replayTwice();
        Life a = air.start(A).meet();
        a.say("two");
        replayTwice();
        assertThat(b.heard()).containsExactly("one", "two");

        b = air.start(B);
        replayTwice();
        a.say("three");
        replayTwice();
        assertThat(b.heard()).containsExactly("three");
    }

    @Test
    void aRecordingIsIgnoredWhenItsSenderIsGone() {
        air.start(B);
        air.start(A).meet().say("one");
        air.lives.clear();
        Life b = air.start(B);
        replayTwice();
        assertThat(b.frames).isEmpty();
        assertThat(b.drops).contains(Drop.UNPROVEN);
    }

    @Test
    void aFullTableKeepsTheLiveAndForgetsTheSilentSafely() {
        air.maxPeers = 1;
        Life b = air.start(B);
        Life a = air.start(A).meet();
        a.say("a");
        air.run(1);
        air.lives.remove(a);
        Life c = air.start(B + 1).meet();
        c.say("too soon");
        air.run(5000);
        assertThat(b.drops).contains(Drop.CROWDED_OUT);
        c.meet().say("c");
        air.run(1);
        air.lives.remove(c);
        air.run(5000);
        replayTwice();
        assertThat(b.heard()).containsExactly("a", "c");
    }

    @Test
    void aStationThatFindsNoRoomIsNotAskedAgainAndAgain() {
        air.maxPeers = 1;
        Life b = air.start(B);
        Life a = air.start(A).meet();
        Life c = air.start(B + 1);
        int before = air.recording.size();
        for (int round = 0; round < 100; round++) {
            List.of(a, b, c).forEach(life -> life.say("text"));
            air.run(100);
        }
        assertThat(b.heard()).hasSize(100);
        assertThat(air.recording).hasSizeLessThan(before + 3 * 100 + 10);
    }

    @Test
    void aConcealedFrameForOneStationComesWholeAndTroublesNoOther() {
        Life b = air.start(B);
        Life a = air.start(A).meet();
        Life other = air.start(B + 1);
        for (long receiver = CodePoints.SYMBOL_CONCEALMENT; receiver <= CodePoints.CONCEALMENT; receiver++) {
            Frame header = new Frame(Frame.HEADER_BYTES);
            Frames.header(header, FrameKind.DATA, receiver, A, B, 0);
            a.seal.send(
                    header.bytes(),
                    header.length(),
                    new byte[0],
                    0,
                    0,
                    a.seal.phy().lowestRate());
            air.run(50);
            assertThat(b.frames).last().isEqualTo(header.bytes());
        }
        assertThat(air.recording.subList(air.recording.size() - 4, air.recording.size()))
                .extracting(frame -> HEX.formatHex(frame, 4, 10))
                .containsExactly("035243f00202", "035243f10202", "035243f20202", "035243f30202");
        assertThat(other.drops).isEmpty();
    }

    /** Restarts, two stations with one address, full tables, loss and replays, in any order. */
    @Test
    void noLifeTakesAFrameTwiceOrFromBeforeItsStart() {
        Random random = new Random(2);
        air.maxPeers = 2;
        air.loses = () -> random.nextInt(10) == 0;
        Map<Life, Integer> firstAllowed = new HashMap<>();
        int said = 0;
        for (int step = 0; step < 1500; step++) {
            int choice = random.nextInt(100);
            if (choice < 4 || air.lives.size() < 4) {
                firstAllowed.put(air.start(A + random.nextInt(4), SealedAir.SECRET, random::nextInt), said);
                if (air.lives.size() > 4) {
                    air.lives.remove(random.nextInt(4));
                }
            } else if (choice < 50 || air.recording.isEmpty()) {
                air.lives.get(random.nextInt(4)).say(String.valueOf(said++));
            } else {
                int from = random.nextInt(air.recording.size());
                air.recording
                        .subList(from, Math.min(air.recording.size(), from + 6))
                        .forEach(air::replay);
            }
            air.run(choice == 99 ? 5000 : 8);
        }
        firstAllowed.forEach((life, first) ->
                assertThat(life.heard()).doesNotHaveDuplicates().allMatch(number -> Integer.parseInt(number) >= first));
        assertThat(firstAllowed.keySet().stream()
                        .mapToInt(life -> life.frames.size())
                        .sum())
                .isGreaterThan(said / 2);
    }

    @Test
    void onlyWhatDriversRewriteMayChangeAndTheMacNeverSeesIt() {
        Life b = air.start(B);
        Life a = air.start(A).meet();
        a.say("text");
        b.hear(air.last());
        List<Integer> tolerated = new ArrayList<>();
        for (int at = 0; at < air.last().length; at++) {
            a.say("text");
            byte[] changed = air.last().clone();
            changed[at] ^= 0x28;
            int before = b.frames.size();
            b.hear(changed);
            if (b.frames.size() > before) {
                tolerated.add(at);
            }
        }
        // The flags, Duration and Sequence Control.
        assertThat(tolerated).containsExactly(1, 2, 3, 22, 23);
        assertThat(b.frames).allSatisfy(frame -> assertThat(frame).isEqualTo(b.frames.get(0)));
    }

    @Test
    void aCutFrameOrHelloIsDropped() {
        Life b = air.start(B);
        Life a = air.start(A).meet();
        a.say("text");
        for (byte[] frame : List.copyOf(air.recording)) {
            for (int length = 0; length < frame.length; length++) {
                b.hear(Arrays.copyOf(frame, length));
            }
        }
        assertThat(b.frames).isEmpty();
        air.run(1);
        assertThat(b.heard()).containsExactly("text");
    }

    @Test
    void bothEndsLearnOfAWrongKeyAndTheirHellosBecomeRare() {
        Life a = air.start(A);
        Life b = air.start(B, "another secret altogether".getBytes(StandardCharsets.UTF_8), new Random(3)::nextInt);
        for (int frame = 0; frame < 500; frame++) {
            a.say("text");
            air.run(20);
        }
        assertThat(b.frames).isEmpty();
        assertThat(a.drops).contains(Drop.WRONG_KEY);
        assertThat(b.drops).contains(Drop.WRONG_KEY);
        assertThat(air.recording).as("in ten seconds").hasSizeLessThan(500 + 50);
        air.run(3000);
        int sent = air.recording.size();
        air.run(3000);
        assertThat(air.recording).hasSize(sent);
    }

    @Test
    void aSenderMeetsALargeGroupWithAboutTwoHellosForEachMember() {
        int members = 100;
        air.frameBytes = 1500;
        air.maxPeers = members;
        List<Life> group =
                IntStream.range(0, members).mapToObj(i -> air.start(B + i)).toList();
        Life sender = air.start(A);
        sender.say("");
        air.run(200);
        sender.say("all");
        air.run(1);
        assertThat(group).allSatisfy(member -> assertThat(member.heard()).containsExactly("all"));
        assertThat(air.recording).hasSizeLessThan(2 * members + 10);
    }

    @Test
    void twoLivesNeverSealAlike() {
        air.start(A).say("the same text");
        air.start(A).say("the same text");
        assertThat(air.recording.get(0)).hasSameSizeAs(air.last()).isNotEqualTo(air.last());
        assertThat(new String(air.last(), StandardCharsets.ISO_8859_1)).doesNotContain("text");
    }

    /** Twice, since the first replay makes stations ask, and the second holds the answers of old. */
    private void replayTwice() {
        for (int i = 0; i < 2; i++) {
            air.run(1);
            air.replayAll();
            air.run(2500);
        }
    }

    /** Gives these bytes, and then zeros. */
    private static Entropy scripted(String hex) {
        ByteBuffer bytes = ByteBuffer.wrap(HEX.parseHex(hex));
        return () -> bytes.hasRemaining() ? bytes.getInt() : 0;
    }
}
