package org.rollcall.port;

import java.util.Set;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.protocol.Protocol;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.ElementModifier;

/**
 * Keeps the tables of virtual methods small. TeaVM puts an interface's slots into the nearest common superclass of its
 * implementations. That would be {@code Object}, and so every class, unless they are given a superclass of their own.
 */
public final class SmallTables implements ClassHolderTransformer {
    /** The superclass of what implements an interface. */
    abstract static class Implementation {}

    /** These have few slots and many implementations, which are better off without the others' slots. */
    private static final Set<String> NARROW = Set.of(Protocol.class.getName(), ProtocolDescriptor.class.getName());

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        if (!type.getName().matches("(javax?|org\\.teavm)\\..*")
                && !type.hasModifier(ElementModifier.INTERFACE)
                && Object.class.getName().equals(type.getParent())
                && !NARROW.containsAll(type.getInterfaces())) {
            type.setParent(Implementation.class.getName());
        }
    }
}
