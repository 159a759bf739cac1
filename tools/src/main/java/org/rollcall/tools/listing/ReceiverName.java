package org.rollcall.tools.listing;

import java.nio.charset.StandardCharsets;
import org.rollcall.mac.transfer.FileReceiver;
import org.rollcall.tools.scenario.BadInput;

/** What a receiver may be called, so that {@code --expect} can always name it. */
public final class ReceiverName {
    private ReceiverName() {}

    public static String parse(String flag, String text) {
        String name = text.strip();
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        if (name.isEmpty()
                || bytes.length > FileReceiver.MAX_NAME_BYTES
                || name.contains(",")
                || !Wording.shown(name).equals(name)) {
            throw new BadInput(flag + " \"" + Wording.shown(text) + "\": a receiver's name has 1 to "
                    + FileReceiver.MAX_NAME_BYTES + " bytes, and no comma or control character; try kitchen or pi-4");
        }
        return name;
    }
}
