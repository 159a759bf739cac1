package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.host.Catalog;
import org.rollcall.tools.cli.Cli;

/** Station files, movement files and frames as spreadsheets and editors save them. In these tables, ~ ends a line. */
class SavedFilesTest {
    private static final Catalog CATALOG = Catalog.registered();
    private static final String TABLE = "[{file: f}]";
    private static final String MOVING = "[{name: car, move: {file: f}}]";
    private static final String FRAMES = """
            # caf\u00e9
            {"type": "rts", "ra": "broadcast", "radio": {"rate": 5.5, "signal": -60}}
            {"type": "data", "body": "aabb"}
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            Seats~~name,x,y~a,1.5,2                             | a 1.5 2.0
            Seats, by row;;~;;~Name;X;Y~a;1,5;2~;;              | a 1.5 2.0
            "The 12" plan~Who,Where,~name,x,y~a,1.5,2           | a 1.5 2.0
            Seats; hall B~name\tx\ty~a\t1,5\t2                  | a 1.5 2.0
            ,,,~,Seats,,~,name,x,y~,a,1.5,2                     | a 1.5 2.0
            ;a;1,5;2                                            | a 1.5 2.0
            name,x,y~,m,(m)~a,1.5,2                             | a 1.5 2.0
            name,x,y~a,"1,5","2,0 m"                            | a 1.5 2.0
            '# y,x,name~2,1.5,010'                              | 010 1.5 2.0
            '#,name,x,y~1,no,1.5,2'                             | no 1.5 2.0
            name,x,y,note~a,1.5,2,"two~lines"~# b,3,4           | a 1.5 2.0
            "# from B, C",,~a,1.5,2~"# b, 3",4,5                | a 1.5 2.0
            "#1",1.5,2                                          | '#1 1.5 2.0'
            '# name,x,y~name,y,x~a,2,1.5'                       | a 1.5 2.0
            '# name, x, y~a;1,5;2'                              | a 1.5 2.0
            Saved;1/2/2026;10:00~name;x;y~a;1,5;2               | a 1.5 2.0
            name,x,y,"two~lines",more~a,1.5,2,b,c               | a 1.5 2.0
            "a;b",1.5,2                                         | a;b 1.5 2.0
            a;3,125;0~b;-0,125;1,5E+03                          | a 3.125 0.0, b -0.125 1500.0
            a;3.125;0.5                                         | a 3.125 0.5
            a,3.125,0                                           | a 3.125 0.0
            a,"1,200.5",-30.75~b,"1,200",0                      | a 1200.5 -30.75, b 1200.0 0.0
            a;1.200,5;1 200,5~b;1.200;1 200                     | a 1200.5 1200.5, b 1200.0 1200.0
            a;1.200.000;2,5                                     | a 1200000.0 2.5
            name,x,y~,km,km~a,1,2                               | a 1000.0 2000.0
            ID,Easting (km),northing_cm~a,1,200                 | a 1000.0 2.0
            """)
    void aTableGivesItsStations(String table, String stations) throws IOException {
        assertThat(read(TABLE, table)).isEqualTo(stations);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Seats,,~a,1,2        | a 1.0 2.0                | f:1: 'Seats' is taken for a title
            a,1,2~#2,3,4         | a 1.0 2.0                | f:2: '#2,3,4' is taken for a comment
            a,1,2~Total,1,2      | a 1.0 2.0                | f:2: the row 'Total' is taken to sum up
            a,1,2~Sum:,,2        | a 1.0 2.0                | f:2: the row 'Sum:' is taken to sum up
            a;1.200;2            | a 1.2 2.0                | f:1: x: the point in '1.200' is read as a decimal point
            """)
    void aDoubtfulRowDrawsAWarning(String table, String stations, String warning) throws IOException {
        assertThat(read(TABLE, table)).isEqualTo(stations);
        assertThat(warnings).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a;1,200;2                   | f:1: x: '1,200' is ambiguous
            a;1,200;2,5~b;0.5;0         | f:1: x: '1,200' is ambiguous
            a;1.20,5;2                  | f:1: x: '1.20,5' is ambiguous
            a,1,2~name,x,y~b,3,4        | f:1: this looks like a row of the table, but the header is on line 2
            a,1~b,3,4                   | f:1: cannot read 'a,1'
            a,,2~b,3,4                  | f:1: cannot read 'a,,2'
            "a~b",1,2                   | f:1: cannot read '"a'
            a 1 2                       | f:1: cannot read 'a 1 2'; write the header
            ,a,1,2~b,c,3,4              | f:2: expected 3 values, and found 4
            Seats~name;x;y~a;1;2~End    | f:4: expected 3 values, and found 1; write them with semicolons
            Seats~name,x (ft),y~a,1,2   | f:3: x: cannot read '1 ft'
            name,x,y,x~a,1,2,3          | f:1: the header has the column 'x' twice
            """)
    void anAmbiguousTableIsRefused(String table, String message) {
        assertRefused(TABLE, table, message);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-32LE, true", "windows-1252, false"})
    void everyEncodingGivesTheSame(String name, boolean byteOrderMark) throws IOException {
        Charset charset = Charset.forName(name);
        String mark = byteOrderMark ? "\uFEFF" : "";
        assertThat(read(TABLE, (mark + "Pl\u00e4tze\r\nname;x;y\r\ncaf\u00e9;1,5;2\r\n").getBytes(charset)))
                .isEqualTo("caf\u00e9 1.5 2.0");
        String trace = mark + "# caf\u00e9\r\n$NODE_(0) set X_ 1,5\r$node_(0) set Y_ 2,125";
        assertThat(read(MOVING, trace.getBytes(charset))).isEqualTo("car 1.5 2.125");
        assertThat(encode((mark + FRAMES.replace("\n", "\r\n")).getBytes(charset)))
                .isEqualTo(encode(utf8(FRAMES)));
    }

    @Test
    void pastedOrJoinedFramesGiveTheSameCapture() throws IOException {
        String pasted = FRAMES.replace("\n{", "\n\uFEFF{")
                .replace("\"rts\"", "\u201CRTS\u201D")
                .replace("broadcast", "Broadcast")
                .replace(": -", ":\u00A0\u2212");
        assertThat(encode(utf8(pasted))).isEqualTo(encode(utf8(FRAMES)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Frames~{"type": "ack"}           | put # before a title
            {"type": "ack", "time": 1,5}     | write decimals with a point
            {"type": "ack", "Type": "rts"}   | f:1: type: given twice
            {"a": [[[[[[[[[1]]]]]]]]]}       | nested more than 8 deep
            """)
    void aMistakeInFramesIsNamed(String text, String message) throws IOException {
        Cli run = Cli.run("encode", Files.write(folder.resolve("f"), utf8(text)), "--pcap", folder.resolve("p"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aPathMayHaveBackslashes() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("t.csv"), "a,1,2");
        assertThat(read("[{file: data\\t.csv}]", "")).isEqualTo("a 1.0 2.0");
    }

    @Test
    void aFileInAnotherLetterCaseIsPointedOut() throws IOException {
        Files.writeString(folder.resolve("seats.csv"), "a,1,2");
        assumeFalse(Files.exists(folder.resolve("Seats.CSV")), "this file system ignores letter case");
        assertRefused("[{file: Seats.CSV}]", "", "letter case counts here, so write 'seats.csv'");
    }

    @Test
    void aStationThatAPatternMissesByItsCaseDrawsAWarning() throws IOException {
        read(TABLE + "\ngroups: {class: [seat*]}", "seat1,1,2~Seat2,3,4~Ap,0,0");
        assertThat(warnings).singleElement().asString().contains("'seat*' leaves out 'Seat2'");
    }

    @Test
    void theFirstEventAfterTheEndDrawsAWarning() throws IOException {
        read(TABLE + "\nevents: [{at: 0.5, stop: a}, {at: 100, start: a}, {at: 200, stop: a}]", "a,1,2");
        assertThat(warnings).singleElement().asString().contains("events.1: the run is over by then");
    }

    @Test
    void aMovementFileIsNamedByItsLine() throws IOException {
        assertRefused(MOVING, "\"$node_(0) set X_ 1\"", "f:1: the line is in quotes");
        assertRefused(MOVING, "Cars~$node_(0) set X_ 1", "put # before a title");
        assertRefused(MOVING, "\r\n#" + "c".repeat(3000) + "\r\n\r\nwhat", "f:4: cannot read 'what'");
        assertRefused(MOVING, "PK\3\4\0\0", "it is not a text file");
    }

    @Test
    void whatIsPastALimitIsRefused() throws IOException {
        assertRefused(TABLE, "a,1,2~".repeat(100_001), "f:100001: there are more than 100000 rows");
        assertRefused(TABLE, "title~".repeat(1000) + "name,x,y~a,1,2", "no header or row in the first 1000 lines");
        assertRefused(TABLE, "a,".repeat(6000), "f:1: the line is longer than 10000 characters");
        assertRefused(MOVING, "~" + "x".repeat(1001), "f:2: the line is longer than 1000 characters");
        String links = IntStream.range(0, 2)
                .mapToObj(i -> "{from: a*, to: a*}")
                .collect(Collectors.joining(", ", "channel: {model: links, links: [", "]}"));
        assertRefused("[{name: a, count: 3000}]\n" + links, "", "channel.links.1: there are more than 10000000 links");
        assertRefused(
                "[{name: a, count: 1000}]\nevents:" + "\n- {at: 0, stop: a*}".repeat(1001),
                "",
                "events.1000: there are more than 1000000 events");
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("big").toFile(), "rw")) {
            sparse.setLength((128 << 20) + 1);
        }
        assertRefused("[{name: car, move: {file: big}}]", "", "larger than the limit of 128 MiB");
    }

    private void assertRefused(String stations, String file, String message) {
        assertThatThrownBy(() -> read(stations, file))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    private String read(String stations, String file) throws IOException {
        return read(stations, utf8(file));
    }

    /** Each station's name, and where it starts. */
    private String read(String stations, byte[] file) throws IOException {
        Files.write(folder.resolve("f"), file);
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "duration: 1\nstations: " + stations);
        return new ScenarioReader(CATALOG, true, warnings::add)
                .read(scenario, List.of()).scenario().stations().stream()
                        .map(station ->
                                station.name() + " " + station.position().x() + " "
                                        + station.position().y())
                        .collect(Collectors.joining(", "));
    }

    private byte[] encode(byte[] frames) throws IOException {
        Cli run = Cli.run("encode", Files.write(folder.resolve("f"), frames), "--pcap", folder.resolve("p"));
        assertThat(run.err()).isEmpty();
        return Files.readAllBytes(folder.resolve("p"));
    }

    private static byte[] utf8(String text) {
        return text.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
    }
}
