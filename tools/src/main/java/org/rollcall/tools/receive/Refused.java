package org.rollcall.tools.receive;

import java.io.IOException;
import org.rollcall.mac.transfer.Trouble;

/** A file, or a whole transfer, will not be stored, for a reason that the sender is told. */
final class Refused extends IOException {
    private static final long serialVersionUID = 1;

    final Trouble trouble;

    Refused(Trouble trouble) {
        this.trouble = trouble;
    }
}
