package org.rollcall.host.capture;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;

/** The three compressions that Wireshark reads: gzip, Zstandard and LZ4. */
final class Compression {
    private static final int GZIP_MAGIC = 0x8B1F;
    private static final int ZSTANDARD_MAGIC = 0xFD2FB528;
    private static final int LZ4_MAGIC = 0x184D2204;

    private Compression() {}

    /**
     * The plain bytes of a stream that begins with these four, read in little-endian order. Reading them throws {@link
     * EOFException} or {@link ZipException} where the compression is cut or broken.
     */
    static InputStream open(InputStream stream, int magic) throws IOException {
        try {
            return choose(stream, magic);
        } catch (IOException e) {
            throw alike(e);
        }
    }

    private static InputStream choose(InputStream stream, int magic) throws IOException {
        // Java 17 looks for a further gzip member only if bytes are waiting, which on a pipe they may not yet be.
        InputStream neverDry = new FilterInputStream(stream) {
            @Override
            public int available() {
                return 1;
            }
        };
        if ((magic & 0xFFFF) == GZIP_MAGIC) {
            return buffered(new GZIPInputStream(neverDry, CaptureReader.BUFFER_BYTES));
        }
        return switch (magic) {
            case ZSTANDARD_MAGIC -> buffered(new ZstdInputStreamNoFinalizer(stream));
            case LZ4_MAGIC -> buffered(new FramedLZ4CompressorInputStream(stream, /* decompressConcatenated= */ true));
            default -> stream;
        };
    }

    private static IOException alike(IOException failure) {
        return failure instanceof EOFException
                ? failure
                : (IOException) new ZipException(failure.getMessage()).initCause(failure);
    }

    private static InputStream buffered(InputStream plain) {
        InputStream failingAlike = new FilterInputStream(plain) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    return super.read(bytes, offset, length);
                } catch (IOException e) {
                    throw alike(e);
                }
            }

            /** So that the buffer never reads ahead into damage, and loses the whole frames before it. */
            @Override
            public int available() {
                return 0;
            }
        };
        return new BufferedInputStream(failingAlike, CaptureReader.BUFFER_BYTES);
    }
}
