package org.rollcall.port;

import java.util.Set;
import org.rollcall.mac.multicast.rollcall.Rollcall;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.MethodHolder;
import org.teavm.model.emit.ProgramEmitter;

/**
 * Keeps {@code rollcall}'s timed halves out of the translation for a packet radio. They are never called there, but TeaVM
 * takes them to be, since another protocol's packet halves may be its timed ones.
 */
public final class PacketOnly implements ClassHolderTransformer {
    private static final Set<String> TIMED_HALVES = Set.of("sender", "member");

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        if (type.getName().equals(Rollcall.class.getName())) {
            for (MethodHolder method : type.getMethods()) {
                if (TIMED_HALVES.contains(method.getName())) {
                    ProgramEmitter.create(method, context.getHierarchy())
                            .constantNull(method.getResultType())
                            .returnValue();
                }
            }
        }
    }
}
