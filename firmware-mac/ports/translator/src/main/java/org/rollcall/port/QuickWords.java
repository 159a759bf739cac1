package org.rollcall.port;

import java.util.Map;
import java.util.stream.Stream;
import org.teavm.interop.Import;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;
import org.teavm.model.instructions.InvokeInstruction;

/**
 * Gives {@code library/java.h} the few methods that move several bytes of an array at once. Translated as they stand, they
 * would test the bounds for each byte, which keeps a C compiler from joining the accesses.
 */
public final class QuickWords implements ClassHolderTransformer {
    private static final Map<String, String> STAND_INS = Map.of(
            "org.rollcall.mac.erasure.Words.areQuick",
            "areQuick",
            "org.rollcall.mac.erasure.Words.get",
            "getWord",
            "org.rollcall.mac.erasure.Words.set",
            "setWord",
            "org.rollcall.mac.frame.Shorts.read",
            "readShort",
            "org.rollcall.mac.frame.Shorts.write",
            "writeShort",
            "org.rollcall.mac.frame.Address.read",
            "readAddress",
            "org.rollcall.mac.frame.Address.write",
            "writeAddress");

    /** The arrays go as objects. TeaVM would pass an array through a variable that two calls in one expression share. */
    static final class StandIns {
        private StandIns() {}

        static boolean areQuick() {
            return true;
        }

        @Import(name = "get_word")
        static native long getWord(Object bytes, int index);

        @Import(name = "set_word")
        static native void setWord(Object bytes, int index, long word);

        @Import(name = "read_short")
        static native int readShort(Object bytes, int offset);

        @Import(name = "write_short")
        static native void writeShort(Object bytes, int offset, int value);

        @Import(name = "read_address")
        static native long readAddress(Object bytes, int offset);

        @Import(name = "write_address")
        static native void writeAddress(Object bytes, int offset, long address);
    }

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        for (MethodHolder method : type.getMethods()) {
            if (method.getProgram() != null) {
                method.getProgram().getBasicBlocks().forEach(block -> block.forEach(QuickWords::redirect));
            }
        }
    }

    private static void redirect(Instruction instruction) {
        if (instruction instanceof InvokeInstruction call) {
            MethodReference called = call.getMethod();
            String standIn = STAND_INS.get(called.getClassName() + "." + called.getName());
            if (standIn != null) {
                ValueType[] signature = Stream.of(called.getSignature())
                        .map(type -> type instanceof ValueType.Array ? ValueType.parse(Object.class) : type)
                        .toArray(ValueType[]::new);
                call.setMethod(new MethodReference(StandIns.class.getName(), standIn, signature));
            }
        }
    }
}
