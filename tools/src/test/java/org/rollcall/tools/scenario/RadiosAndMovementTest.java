package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.cli.Cli;

/** Radios, movement, and the files that a scenario names. */
class RadiosAndMovementTest {
    private static final String SCENARIO = """
            duration: 20 s
            channel: {model: two-ray}
            radio: {receive-threshold: -82 dBm}
            stations:
              - {name: ap}
              - {name: car, at: [100, 0]}
            traffic:
              - {from: ap, to: broadcast, size: 100, per-second: 10, phase: 0}
            """;
    private static final String START = "$node_(0) set X_ 100.0\n$node_(0) set Y_ 0.0\n$node_(0) set Z_ 0\n";

    @TempDir
    Path folder;

    /** The range is 366 m in free space at 5.18 GHz, and a message goes out every 0.1 s. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            $ns_ at 2.0 "$node_(0) setdest 1000.0 0.0 100.0"                                                 | 47
            $ns at 2e0 "$node_(0) setdest 1000 0 100" # as ns-2 writes it                                    | 47
            $ns_ at 2 "$node_(0) setdest 1000 0 100"~$ns_ at 4 "$node_(0) setdest 0 0 0.00"                  | 200
            $ns_ at 7 "$node_(0) setdest 0 0 100"~$ns_ at 2 "$node_(0) setdest 1000 0 100"                   | 153
            $ns_ at 5.05 "$node_(0) set X_ 900"~$god_ set-dist 0 1 1~$ns_ at 9 "$god_ set-dist 0 1 2"        | 51
            """)
    void aMovementFileIsFollowed(String orders, int heard) throws IOException {
        Files.writeString(folder.resolve("car.tcl"), "# BonnMotion\r\n" + START + orders.replace("~", "\r\n"));
        Cli run = run("stations.1={name: car, move: {file: car.tcl}}");
        assertThat(run.err()).isEmpty();
        assertThat(run.firstRun().at("/deliveries/expected").asInt()).isEqualTo(heard);
        assertThat(run.firstRun().at("/deliveries/made").asInt()).isEqualTo(heard);
    }

    @Test
    void waypointsAndAFileGiveTheSameRun() throws IOException {
        Files.writeString(folder.resolve("car.tcl"), START + "$ns_ at 0 \"$node_(0) setdest 1100 0 100\"\n");
        JsonNode fromFile = run("stations.1={name: car, move: {file: car.tcl}}").firstRun();
        assertThat(run("stations.1.move={waypoints: [{at: 10 s, to: [1100, 0]}]}")
                        .firstRun())
                .isEqualTo(fromFile);
        assertThat(run("stations.1.move={waypoints: [[10, 1100, 0]]}").firstRun())
                .isEqualTo(fromFile);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "car,100.5,0",
                "\uFEFFName,X,Y\r\ncar,100.5,0\r\n,,\r\n",
                "sep=;\nname;x;y\n\"car\";100,5;0\n",
                "# seats\ny (m)\tx (m)\tname\tnote\n0\t100.5\tcar\tred\n",
                " car , 100.5 m , 0 ,\n\n"
            })
    void aTableOfStationsIsReadAsPeopleSaveIt(String table) throws IOException {
        Files.writeString(folder.resolve("cars.csv"), table);
        assertThat(run("stations.1={file: cars.csv}").firstRun())
                .isEqualTo(run("stations.1.at=[100.5, 0]").firstRun());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            f.csv | name,x,y~a,1,2~b,1,5,2,5  | f.csv:3: expected 3 values, and found 5
            f.csv | name,up,down~a,1,2        | f.csv:1: cannot read
            f.csv | a;1,234;2                 | is ambiguous
            f.csv | a,1,2~a,3,4               | f.csv:2: name: the name
            f.csv | a,1,2~"b,3,4              | f.csv:2: not valid CSV
            f.csv | name,x,y                  | it has no rows
            f.tcl | $node_(0) set X_ 1,500    | is ambiguous
            f.tcl | $node_(0) set X_ 1        | node 0 has no place to start
            f.tcl | 0 1.0 2.0 3.0             | f.tcl:1: cannot read
            """)
    void aMistakeInASideFileIsNamed(String name, String text, String message) throws IOException {
        Files.writeString(folder.resolve(name), text.replace('~', '\n'));
        assertRefused(
                run(name.endsWith("csv") ? "stations.1={file: f.csv}" : "stations.1.move={file: f.tcl}"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            radio.receive-threshold=3.65e-10        | or watts with their unit
            radio.power=0 W                         | out of range
            radio.cca-mode=4                        | use one of: 1, 2, 3
            radio.subchannels=65                    | out of range
            stations.1.radio.frequency=2.4 GHz      | all stations share the frequency
            stations.1.move={file: none.tcl}        | a path counts from the scenario
            stations.1.move={speed: 2}              | give exactly one of
            stations.1.move={waypoints: [[2, 0, 0], [1, 0, 0]]} | earlier than the waypoint before it
            channel.bursts={good: 1 s}              | 'bad' is missing
            """)
    void aMistakeInARadioOrAMoveIsNamed(String change, String message) throws IOException {
        assertRefused(run(change), message);
    }

    @ParameterizedTest
    @CsvSource({"tbp, tones", "mmfp, subchannels", "lbp-i, cca-control"})
    void aProtocolIsRefusedByNameOnARadioWithoutItsPart(String protocol, String part) throws IOException {
        String without = "stations.1.radio." + part + "=false";
        assertRefused(
                run("protocol=" + protocol, without),
                "'" + protocol + "' needs a radio with " + part + ", and that of car");
        assertThat(run("protocol=" + protocol, without, "stations.1.protocol=plain")
                        .status())
                .isZero();
    }

    /** 20 dBm at 2.4 GHz reaches 532 m over two rays, and the default radio 366. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{power: 20, frequency: 2.4, receive-threshold: -82}",
                "{power: 100 mW, frequency: 2400 MHz, receive-threshold: 6.31 pW}",
                "{power: 0.1W, frequency: 2.4e9, receive-threshold: \u221282 dBm}"
            })
    void powersAndFrequenciesTakeTheirUnits(String radio) throws IOException {
        assertThat(run("radio=" + radio, "stations.1.at=[531, 0]")
                        .firstRun()
                        .at("/deliveries/made")
                        .asInt())
                .isEqualTo(200);
        assertThat(run("radio=" + radio, "stations.1.at=[533, 0]")
                        .firstRun()
                        .at("/deliveries/made")
                        .asInt())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"friis", "two-ray", "log-distance"})
    void twoStationsAtOnePointHearEachOther(String model) throws IOException {
        assertThat(run("channel.model=" + model, "stations.1.at=[0, 0]")
                        .firstRun()
                        .get("delivery_ratio")
                        .asDouble())
                .isOne();
    }

    @Test
    void anOutputMayNotReplaceASideFile() throws IOException {
        Path table = Files.writeString(folder.resolve("cars.csv"), "car,1,2");
        Path scenario = Files.writeString(folder.resolve("s.yaml"), SCENARIO);
        assertRefused(
                Cli.run("run", scenario, "--set=stations.1={file: cars.csv}", "--messages", table),
                "a file that the scenario names");
        assertThat(table).hasContent("car,1,2");
    }

    private Cli run(String... changes) throws IOException {
        return Cli.run(
                "run",
                Files.writeString(folder.resolve("s.yaml"), SCENARIO),
                "--json",
                Stream.of(changes).map(change -> "--set=" + change).toList());
    }

    private static void assertRefused(Cli run, String message) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("Exception");
    }

    @Test
    void aRadioTooSlowForSifsDrawsAWarning() throws IOException {
        assertThat(run("stations.0.radio={latency: 13 us}").err()).isEmpty();
        assertThat(run("stations.0.radio={latency: 14 us}").err()).contains("of ap add up to 16.0 us");
        assertThat(run("radio={timer-granularity: 30 us}").err()).contains("leaves nothing of a SIFS");
        assertThat(run("radio={latency: 15}").err()).contains("a bare number means seconds");
    }

    @Test
    void aParameterInPercentTakesItsSign() throws IOException {
        assertThat(run("protocols.rollcall.weakest=50 %").err()).isEmpty();
        assertThat(run("protocols.rollcall.weakest=0.5").err()).contains("a whole percentage");
    }
}
