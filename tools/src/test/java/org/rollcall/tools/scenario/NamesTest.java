package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A scenario with a pattern for each of many rooms must not try each on every station. */
class NamesTest {
    private static final int ROOMS = 30;

    private final List<String> warnings = new ArrayList<>();
    private final Names names = new Names(warnings::add);

    @BeforeEach
    void nameTheRooms() {
        List<String> all = new ArrayList<>(List.of("Room7-door", "ΟΔΟΣΑ"));
        for (String seat : List.of("z", "a")) {
            IntStream.range(0, ROOMS).forEach(room -> all.add("room" + room + "-" + seat));
        }
        all.forEach(name -> names.addStation(setting(""), name, names.stationCount()));
        IntStream.range(10, ROOMS).forEach(room -> names.stations(setting("room" + room + "-*")));
    }

    private static Setting setting(String text) {
        return Setting.of("", "", text);
    }

    @Test
    void aPatternTriesOnlyTheNamesThatBeginAsItDoes() {
        assertThat(names.candidatesFor("room7-?")).containsExactly("Room7-door", "room7-z", "room7-a");
    }

    @Test
    void itsStationsKeepTheScenariosOrderAndOneInAnotherCaseIsNamed() {
        assertThat(names.stationsAsListed(setting("room7-*"))).containsExactly(2 + 7, 2 + ROOMS + 7);
        assertThat(warnings).singleElement().asString().contains("leaves out 'Room7-door'");
    }

    @Test
    void aSigmaBeforeAStarIsNotTakenForTheEndOfAWord() {
        assertThat(names.stations(setting("ΟΔΟΣ*"))).containsExactly(1);
    }
}
