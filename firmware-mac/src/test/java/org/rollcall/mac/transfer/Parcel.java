package org.rollcall.mac.transfer;

import java.nio.charset.StandardCharsets;
import java.util.Random;

/** Something to send: one file, or a head that passes for a list, and a body. */
final class Parcel implements FileSource {
    final Offer offer = new Offer();
    final byte[] head;
    final byte[] body;

    Parcel(String name, byte[] head, byte[] body, int transfer) {
        this.head = head;
        this.body = body;
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        System.arraycopy(text, 0, offer.name, 0, text.length);
        offer.nameLength = text.length;
        offer.transfer = transfer;
        offer.isList = body.length > 0;
        offer.headBytes = head.length;
        offer.bodyBytes = body.length;
        Hash hash = new JdkHash();
        hash.update(head, head.length);
        hash.finish(offer.digest);
    }

    static Parcel file(int bytes) {
        return list(bytes, 0);
    }

    static Parcel list(int headBytes, int bodyBytes) {
        Random random = new Random(headBytes);
        byte[] head = new byte[headBytes];
        byte[] body = new byte[bodyBytes];
        random.nextBytes(head);
        random.nextBytes(body);
        return new Parcel("image", head, body, random.nextInt());
    }

    /** The same contents, as a sender that has restarted offers them. */
    Parcel again() {
        return new Parcel("image", head, body, offer.transfer + 1);
    }

    @Override
    public boolean read(long block, byte[] into, int offset, int length) {
        boolean isHead = block < offer.headBlocks();
        long start = (isHead ? block : block - offer.headBlocks()) * offer.blockBytes;
        System.arraycopy(isHead ? head : body, (int) start, into, offset, length);
        return true;
    }
}
