package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.window.Bitmap;

/** What one repair carries: a coded symbol over the live places of a window, or one of them as it is. */
public final class Repair {
    public final Bitmap live = new Bitmap();
    public int span;

    /** No more messages will join the window. */
    public boolean isClosed;

    /** Every message of the stream's earlier windows has ended. */
    public boolean isOldest;

    public int row;
    public int codedLength;

    // The symbol.
    public byte[] bytes = new byte[0];
    public int offset;
    public int length;

    public Repair() {}
}
