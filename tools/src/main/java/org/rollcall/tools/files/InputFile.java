package org.rollcall.tools.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rollcall.host.capture.CaptureException;
import org.rollcall.tools.scenario.BadInput;

/** A file to be streamed, or standard input if it is called {@code -}. */
public record InputFile(Path path) {
    /** Reads from the stream, which it need not close. */
    public interface Reader {
        void read(InputStream in) throws IOException;
    }

    public String name() {
        return isStandardInput() ? "standard input" : path.toString();
    }

    /** {@code beforeWait} runs whenever more input is needed, so that output keeps up with a live capture. */
    public void read(Runnable beforeWait, Reader reader) {
        if (Files.isDirectory(path) && !isStandardInput()) {
            throw new BadInput(name() + ": it is a folder; name a file");
        }
        try (InputStream file = isStandardInput() ? InputStream.nullInputStream() : Files.newInputStream(path)) {
            InputStream source = isStandardInput() ? System.in : file;
            reader.read(new FilterInputStream(source) {
                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                    beforeWait.run();
                    return super.read(bytes, offset, length);
                }

                /** A named pipe cannot say. */
                @Override
                public int available() {
                    return 0;
                }
            });
        } catch (CaptureException e) {
            throw new BadInput(name() + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw new BadInput(
                    name() + ": cannot read it: " + BadInput.describe(e) + "; check the path and the encoding", e);
        }
    }

    private boolean isStandardInput() {
        return path.toString().equals("-");
    }
}
