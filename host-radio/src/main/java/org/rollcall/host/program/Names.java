package org.rollcall.host.program;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Address;

/** On a link no scenario hands out addresses, so each name has its own: 46 bits of its SHA-256, locally administered. */
public final class Names {
    public static final int MOST_BYTES = 64;

    private static final long GROUP_BIT = 1L << 40;

    private Names() {}

    public static boolean isValid(String name) {
        return !name.isEmpty()
                && name.equals(name.strip())
                && name.getBytes(StandardCharsets.UTF_8).length <= MOST_BYTES
                && name.chars().noneMatch(Character::isISOControl)
                && !name.equals("broadcast")
                && Addresses.parse(name) == Address.NONE;
    }

    /** Throws an {@link IllegalArgumentException}, with words for the user, unless the name {@link #isValid}. */
    public static void requireValid(String name) {
        if (!isValid(name)) {
            throw new IllegalArgumentException("a name has 1 to " + MOST_BYTES
                    + " bytes and no control character, and is neither a MAC address nor 'broadcast'");
        }
    }

    /** The name must be valid. */
    public static long station(String name) {
        requireValid(name);
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(name.getBytes(StandardCharsets.UTF_8));
            return Addresses.local(ByteBuffer.wrap(digest).getLong() >>> Short.SIZE);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    /** The name must be valid. */
    public static long group(String name) {
        return station(name) | GROUP_BIT;
    }
}
