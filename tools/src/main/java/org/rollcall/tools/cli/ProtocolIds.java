package org.rollcall.tools.cli;

import java.util.Iterator;
import org.rollcall.host.Catalog;

/** What a shell offers after {@code --protocol}. */
final class ProtocolIds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
        return Catalog.registered().ids().iterator();
    }
}
