package org.rollcall.tools.sweep;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.format.JsonRecords;

/**
 * The values of one protocol's runs, in a scratch file in the sweep's folder. The tables cannot begin until every run has
 * shown its keys, and a row here is a tenth of the run's file. The file goes with the process, however that ends.
 */
final class Spool implements AutoCloseable {
    /** A run's values by column. It may lack the last columns, which later runs have added. */
    record Row(List<String> flows, List<String> texts) {
        String text(int column) {
            return column < texts.size() ? texts.get(column) : "";
        }
    }

    private final Path folder;
    private final FileChannel file;
    private final JsonGenerator out;

    private @Nullable JsonParser in;

    Spool(Path folder) {
        this.folder = folder;
        try {
            file = FileChannel.open(
                    OutputFile.partBeside(folder.resolve("spool")),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            out = JsonRecords.MAPPER.getFactory().createGenerator(Channels.newOutputStream(file));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Null stands for a run that has no values. All rows are added before any is read. */
    void add(@Nullable Row row) {
        try {
            if (row == null) {
                out.writeNull();
            } else {
                write(row.flows);
                write(row.texts);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Makes the first row the next. */
    void rewind() {
        try {
            out.flush();
            in = JsonRecords.MAPPER
                    .getFactory()
                    .createParser(Channels.newInputStream(file.position(0)))
                    .disable(StreamReadFeature.AUTO_CLOSE_SOURCE.mappedFeature());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Nullable
    Row next() {
        JsonParser rows = Objects.requireNonNull(in);
        try {
            if (rows.nextToken() == JsonToken.VALUE_NULL) {
                return null;
            }
            List<String> flows = readStrings(rows);
            rows.nextToken();
            return new Row(flows, readStrings(rows));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            // Nothing in it is needed any more.
        }
    }

    private void write(List<String> strings) throws IOException {
        out.writeArray(strings.toArray(String[]::new), 0, strings.size());
    }

    private static List<String> readStrings(JsonParser list) throws IOException {
        List<String> strings = new ArrayList<>();
        for (String text = list.nextTextValue(); text != null; text = list.nextTextValue()) {
            strings.add(text);
        }
        return strings;
    }

    private RunFailure failure(IOException cause) {
        return new RunFailure(OutputFile.cannotWrite(folder, cause), cause);
    }
}
