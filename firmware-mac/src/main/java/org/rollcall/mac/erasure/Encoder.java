package org.rollcall.mac.erasure;

/** Makes one symbol at a time: {@link #add} each message that it covers, and then {@link #writeTo} a symbol. */
public final class Encoder {
    private final GaloisField field;
    private final LinearCombination sum;

    Encoder(GaloisField field, int messages) {
        this.field = field;
        sum = new LinearCombination(field, messages, Words.areQuick());
    }

    /** Adds the message at a place to the symbol of a row. Its bytes are read only by {@link #writeTo}.
     *
     * @param lengthField its length, with any flags of the protocol's own above {@link Symbol#LENGTH_BITS} */
    public void add(int row, int place, byte[] bytes, int offset, int length, int lengthField) {
        sum.add(field.coefficient(row, place), bytes, offset, length, lengthField);
    }

    /** Writes the symbol, which is as long as its longest message, and begins the next. */
    public void writeTo(Symbol symbol) {
        sum.writeTo(symbol);
    }
}
