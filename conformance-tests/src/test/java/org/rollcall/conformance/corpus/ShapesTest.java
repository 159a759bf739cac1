package org.rollcall.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.BitSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.host.RandomStream;

class ShapesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            value = {
                "0[1-3]:            01 02 03",
                "01 (02 | 03) Two?: 0102 01020202 0103 01030202",
                "(ab){1,3}:         ab abab ababab",
                "dd <Two?>:         dd00 dd020202",
                "<<07 <> >>:        00020700"
            })
    void aShapeDrawsAndRecognisesItsMembersAndNoOthers(String notation, String members) {
        Shape shape =
                Shapes.parse("Two = 02 02; # A remark\n It = " + notation + ";").get("It");
        RandomStream random = new RandomStream(1);
        Set<String> drawn = new TreeSet<>();
        for (int i = 0; i < 200; i++) {
            StringBuilder hex = new StringBuilder();
            shape.draw(hex, random, false);
            drawn.add(hex.toString());
        }
        assertThat(drawn).containsExactly(members.split(" ", -1));
        assertThat(drawn).allMatch(hex -> has(shape, hex)).noneMatch(hex -> has(shape, hex + "00"));
        assertThat(drawn).noneMatch(hex -> has(shape, "f" + hex.substring(1)));
    }

    @Test
    void aNameMustBeDefinedBeforeItIsUsed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Shapes.parse("It = Later; Later = 00;"))
                .withMessageContaining("'Later'");
    }

    @Test
    void everyFrameThatIsDrawnIsLawfulAndEveryLayoutComes() {
        RandomStream random = new RandomStream(1);
        Set<String> seen = new TreeSet<>();
        for (int i = 0; i < 600; i++) {
            seen.add(LawfulFrames.layoutOf(LawfulFrames.draw(random)).orElseThrow());
        }
        assertThat(seen).containsExactlyInAnyOrderElementsOf(LawfulFrames.layouts());
    }

    /** A probe request for "a", with one thing wrong in each but the first. */
    @ParameterizedTest
    @CsvSource({
        "4000, 000161 010482848b96, true",
        "4000, 000261 010482848b96, false",
        "4000, 000161 010482848b, false",
        "4000, 000161, false",
        "4000, 0021616161616161616161616161616161616161616161616161616161616161616161 010482848b96, false",
        "4001, 000161 010482848b96, false",
        "4100, 000161 010482848b96, false"
    })
    void aFrameIsLawfulOnlyIfEveryPartIs(String control, String body, boolean lawful) {
        String hex = control + "0000 ffffffffffff 020000000001 ffffffffffff 1000" + body;
        assertThat(LawfulFrames.layoutOf(HexFormat.of().parseHex(hex.replace(" ", "")))
                        .isPresent())
                .isEqualTo(lawful);
    }

    private static boolean has(Shape shape, String hex) {
        BitSet start = new BitSet();
        start.set(0);
        return shape.ends(hex, start).get(hex.length());
    }
}
