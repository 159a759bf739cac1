package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.TimedEvent;

class EventsReaderTest {
    private static final String SCENARIO =
            "duration: 9~stations: [{name: s, count: 2}]~groups: {g: [s1], h: [s1]}~events: ";

    private final ScenarioFolder folder;

    EventsReaderTest(@TempDir Path path) {
        folder = new ScenarioFolder(path);
    }

    @Test
    void aPatternGivesAnEventForEachStationInTheOrderWritten() {
        assertThat(folder.read(
                                SCENARIO
                                        + "[{at: 2 us, stop: s*}, {at: 1 us, start: s2}, {at: 0, join: [s2, h]}, {at: 0, leave: [s1, g]}]")
                        .scenario()
                        .events())
                .containsExactly(
                        new TimedEvent(2000, new Event.Stop(0)),
                        new TimedEvent(2000, new Event.Stop(1)),
                        new TimedEvent(1000, new Event.Start(1)),
                        new TimedEvent(0, new Event.SetMember(1, Group.defaultAddress(1), true)),
                        new TimedEvent(0, new Event.SetMember(0, Group.defaultAddress(0), false)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {at: 1}                      | events.0: an event has exactly one of stop, start, join, leave, move, set and inject
            {at: 1, stop: s1, start: s1} | events.0: an event has exactly one of
            {stop: s1}                   | 'at' is missing
            {at: 1, join: s1}            | expected a list of two
            """)
    void aMistakeIsNamed(String event, String message) {
        folder.assertRefused(SCENARIO + "[" + event + "]", message);
    }
}
