package org.rollcall.host.key;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.rollcall.mac.seal.Aead;

/** The secret that both ends of a stream have. An instance serves one thread. */
public final class SharedKey {
    static final int TAG_BYTES = 16;

    private static final String ALGORITHM = "HmacSHA256";
    private static final int LEAST_BYTES = 16;
    private static final int MOST_BYTES = 4096;

    private final Mac hmac;

    public SharedKey(byte[] secret) {
        try {
            hmac = Mac.getInstance(ALGORITHM);
            hmac.init(new SecretKeySpec(secret, ALGORITHM));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has " + ALGORITHM, e);
        }
    }

    /**
     * The file's bytes, without what an editor adds round them: a byte-order mark and white space.
     *
     * @throws IllegalArgumentException if they are too few or too many
     */
    public static SharedKey read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        }
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (text.startsWith("\u00FF\u00FE")) {
            text = new String(bytes, StandardCharsets.UTF_16);
        }
        byte[] secret = text.replaceFirst("^\u00EF\u00BB\u00BF", "").strip().getBytes(StandardCharsets.ISO_8859_1);
        if (secret.length < LEAST_BYTES || bytes.length > MOST_BYTES) {
            throw new IllegalArgumentException("a key has " + LEAST_BYTES + " to " + MOST_BYTES
                    + " bytes; make one with `head -c 32 /dev/urandom | base64`");
        }
        return new SharedKey(secret);
    }

    /** The group's key for the seal of a link. The label is shorter than any datagram that {@link #appendTag} tags. */
    public byte[] linkKey() {
        return Arrays.copyOf(hmac.doFinal("rollcall seal 1".getBytes(StandardCharsets.US_ASCII)), Aead.KEY_BYTES);
    }

    void appendTag(ByteBuf datagram) {
        datagram.writeBytes(tagOf(datagram, datagram.readableBytes()));
    }

    /** Whether a datagram has a seal whose tag is this key's. */
    public boolean verifies(ByteBuf datagram) {
        int length = datagram.readableBytes() - TAG_BYTES;
        return datagram.readableBytes() >= Seal.BYTES
                && MessageDigest.isEqual(tagOf(datagram, length), ByteBufUtil.getBytes(datagram, length, TAG_BYTES));
    }

    private byte[] tagOf(ByteBuf datagram, int length) {
        hmac.update(datagram.nioBuffer(0, length));
        return Arrays.copyOf(hmac.doFinal(), TAG_BYTES);
    }
}
