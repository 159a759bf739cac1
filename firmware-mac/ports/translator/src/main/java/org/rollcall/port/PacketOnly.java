package org.rollcall.port;

import java.util.List;
import java.util.Set;
import org.rollcall.mac.multicast.rollcall.Rollcall;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Sender;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.util.ProgramUtils;

/**
 * Keeps from {@code rollcall}'s table of methods the halves that an image for a packet radio may not need. The timed ones are
 * never called there, but TeaVM takes them to be, since another protocol's packet halves may be its timed ones. The packet
 * sender is reached through {@link SenderPart}.
 */
public final class PacketOnly implements ClassHolderTransformer {
    private static final Set<String> TIMED_HALVES = Set.of("sender", "member");
    private static final MethodReference SENDER =
            new MethodReference(Rollcall.class, "packetSender", Mac.class, Sender.class);
    private static final MethodReference MOVED_SENDER =
            new MethodReference(Rollcall.class, "wantedPacketSender", Mac.class, Sender.class);

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        for (MethodHolder method : List.copyOf(type.getMethods())) {
            if (method.getReference().equals(SENDER)) {
                moveSender(type, method, context);
            } else if (type.getName().equals(Rollcall.class.getName()) && TIMED_HALVES.contains(method.getName())) {
                ProgramEmitter.create(method, context.getHierarchy())
                        .constantNull(method.getResultType())
                        .returnValue();
            } else if (type.getName().equals(SenderPart.Wanted.class.getName())) {
                followSender(method);
            }
        }
    }

    private static void moveSender(ClassHolder type, MethodHolder method, ClassHolderTransformerContext context) {
        MethodHolder moved = new MethodHolder(MOVED_SENDER.getDescriptor());
        moved.setLevel(method.getLevel());
        moved.setProgram(ProgramUtils.copy(method.getProgram()));
        type.addMethod(moved);
        ProgramEmitter code = ProgramEmitter.create(method, context.getHierarchy());
        code.invoke(PacketLibrary.class, "senderOf", Sender.class, code.var(0, Rollcall.class), code.var(1, Mac.class))
                .returnValue();
    }

    private static void followSender(MethodHolder method) {
        for (BasicBlock block : method.getProgram().getBasicBlocks()) {
            for (Instruction instruction : block) {
                if (instruction instanceof InvokeInstruction call
                        && call.getMethod().equals(SENDER)) {
                    call.setMethod(MOVED_SENDER);
                    call.setType(InvocationType.SPECIAL);
                }
            }
        }
    }
}
