package org.rollcall.tools.bridge;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import org.rollcall.tools.scenario.BadInput;

/** The system calls that a TAP device needs, and Java lacks. */
final class Linux {
    static final int READ_WRITE = 2;

    /** A device's name, padded with zeros. */
    static final int NAME_BYTES = 16;

    private static final int CLONE_NEWNET = 0x4000_0000;

    /** JNA calls it by reflection. */
    public interface C extends Library {
        int open(String path, int flags) throws LastErrorException;

        int close(int descriptor);

        int ioctl(int descriptor, NativeLong request, byte[] argument) throws LastErrorException;

        int setns(int descriptor, int type) throws LastErrorException;

        int socket(int domain, int type, int protocol) throws LastErrorException;

        NativeLong read(int descriptor, ByteBuffer into, NativeLong length);

        NativeLong write(int descriptor, byte[] bytes, NativeLong length);

        String strerror(int code);
    }

    /** The two calls that every frame needs. JNA makes these directly, which costs far less than by reflection. */
    static final class Frames {
        static {
            Native.register(Frames.class, "c");
        }

        private Frames() {}

        static native int read(int descriptor, ByteBuffer into, Pointer length);

        static native int write(int descriptor, byte[] bytes, Pointer length);

        /** A {@code size_t} is as wide as a pointer. */
        static Pointer size(int bytes) {
            return Pointer.createConstant(bytes);
        }
    }

    private Linux() {}

    static C load() {
        if (!Platform.isLinux()) {
            throw new BadInput("--tap needs Linux; use --app on this system");
        }
        return Native.load("c", C.class);
    }

    /** Moves the calling thread alone into a network namespace, and closes its descriptor. */
    static void enter(C c, int descriptor) {
        try {
            c.setns(descriptor, CLONE_NEWNET);
        } finally {
            c.close(descriptor);
        }
    }
}
