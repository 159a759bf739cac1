package org.rollcall.mac.frame;

/**
 * A view on the bytes of one 802.11 frame, without its FCS. Once {@link #isReadable} holds, the accessors for the
 * fields that its kind has cannot fail. Setters take any value, so a view can also hold an invalid frame.
 */
public final class Frame {
    /** Frame control, Duration and receiver address: the whole of a CTS, ACK or RAK. */
    public static final int SHORT_CONTROL_BYTES = 10;

    /** The same and a transmitter address: the whole of an RTS. */
    public static final int LONG_CONTROL_BYTES = 16;

    /** The shortest header of a management or data frame. To find a frame's body, ask for its {@link #bodyOffset}. */
    public static final int HEADER_BYTES = 24;

    /** The longest header: with a fourth address, QoS control and HT control. */
    public static final int MAX_HEADER_BYTES = 36;

    public static final int MAX_MSDU_BYTES = 2304;
    public static final int SEQUENCE_NUMBERS = 4096;

    public static final int TO_DS = 0x01;
    public static final int FROM_DS = 0x02;
    public static final int MORE_FRAGMENTS = 0x04;
    public static final int RETRY = 0x08;
    public static final int POWER_MANAGEMENT = 0x10;
    public static final int MORE_DATA = 0x20;
    public static final int PROTECTED = 0x40;
    public static final int ORDER = 0x80;

    // A bit for each control subtype, and each control extension, whose second field is a transmitter address.
    private static final int CONTROL_WITH_TRANSMITTER = 0b1100_1111_0011_1100;
    private static final int EXTENSIONS_WITH_TRANSMITTER = 0b0111_1011_1100;

    private static final int NO_BODY = 0x04;

    /** In the first byte: the type's bit for data, and the subtype's bit for QoS. */
    private static final int QOS_DATA_BITS = 0x88;

    private static final int FLAGS = 1;
    private static final int DURATION = 2;
    private static final int RECEIVER = 4;
    private static final int TRANSMITTER = 10;
    private static final int ADDRESS_3 = 16;
    private static final int SEQUENCE_CONTROL = 22;

    private byte[] bytes;
    private int length;

    // What a frozen frame's header says, since a small processor cannot afford to read it again for each who asks.
    private boolean frozen;
    private int kind;
    private long receiver;
    private long transmitter;
    private int code;

    /** The DS flag of the data that this view's reader takes. */
    private int direction;

    /** An empty frame with a buffer of its own. */
    public Frame(int capacityBytes) {
        bytes = new byte[capacityBytes];
    }

    /** How far a sequence number lies after another, going round. */
    public static int distance(int from, int to) {
        return (to - from) & (SEQUENCE_NUMBERS - 1);
    }

    /** Points this view at other bytes, without copying them. */
    public Frame wrap(byte[] bytes, int length) {
        this.bytes = bytes;
        this.length = length;
        frozen = false;
        return this;
    }

    /** Promises that the bytes will not change until the next {@link #wrap}, and returns {@link #isReadable}. */
    public boolean freeze() {
        if (!isReadable()) {
            return false;
        }
        kind = kind();
        code = code();
        receiver = receiver();
        int at = kind == CodePoints.CODED_CONTROL ? CodedControl.BYTES : TRANSMITTER;
        transmitter = length >= at + Address.BYTES ? Address.read(bytes, at) : Address.NONE;
        frozen = true;
        return true;
    }

    /** Starts a frame in this view's buffer: the fields that every frame has, with all flags clear. */
    public Frame begin(int kind, int durationMicros, long receiver, int length) {
        this.length = length;
        frozen = false;
        writeShort(0, firstByte(kind));
        setDuration(durationMicros);
        setReceiver(receiver);
        return this;
    }

    public void setKind(int kind) {
        bytes[0] = (byte) firstByte(kind);
    }

    private static int firstByte(int kind) {
        return (kind & 0x0F) << 4 | (kind & 0x30) >> 2;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public void setLength(int length) {
        this.length = length;
    }

    /** Where the body begins, after the optional fields that Frame Control announces. A cut frame may end before it. */
    public int bodyOffset() {
        // Most frames have none of them, and a reply may be waiting for the answer.
        boolean isPlain =
                hasSequenceControl() && (bytes[0] & QOS_DATA_BITS) != QOS_DATA_BITS && !hasFlag(TO_DS | ORDER);
        return isPlain ? HEADER_BYTES : Layout.headerBytes(this);
    }

    /** The bytes after the header; 0 if the frame ends inside it. */
    public int bodyLength() {
        return Math.max(0, length - bodyOffset());
    }

    /** Whether the frame is of protocol version 0, and long enough for the fixed fields of its kind. */
    public boolean isReadable() {
        if (length < SHORT_CONTROL_BYTES || (bytes[0] & 0x03) != 0) {
            return false;
        }
        if (hasSequenceControl()) {
            return length >= HEADER_BYTES;
        }
        return length >= LONG_CONTROL_BYTES || !hasTransmitter();
    }

    public int type() {
        return (bytes[0] >> 2) & 0x03;
    }

    public int subtype() {
        return (bytes[0] >> 4) & 0x0F;
    }

    /** One of {@link FrameKind} or {@link CodePoints}. */
    public int kind() {
        return frozen ? kind : type() << 4 | subtype();
    }

    /** Whether it is of this kind, and for this receiver. */
    public boolean is(int kind, long receiver) {
        return kind() == kind && receiver() == receiver;
    }

    /** Whether this is a management or a data frame: one with three addresses and a sequence number. */
    public boolean hasSequenceControl() {
        return (type() & 1) == 0;
    }

    /** Whether this is a data frame of a kind that has a body. */
    public boolean carriesData() {
        return type() == FrameKind.TYPE_DATA && (subtype() & NO_BODY) == 0;
    }

    public boolean hasTransmitter() {
        if (type() != FrameKind.TYPE_CONTROL) {
            return hasSequenceControl();
        }
        if (kind() == FrameKind.CONTROL_EXTENSION) {
            return (EXTENSIONS_WITH_TRANSMITTER >> (bytes[FLAGS] & 0x0F) & 1) != 0;
        }
        return (CONTROL_WITH_TRANSMITTER >> subtype() & 1) != 0;
    }

    /** The second byte of Frame Control. */
    public int flags() {
        return bytes[FLAGS] & 0xFF;
    }

    /** Whether any of these flags is set. */
    public boolean hasFlag(int flags) {
        return (bytes[FLAGS] & flags) != 0;
    }

    public void setFlag(int flag, boolean set) {
        bytes[FLAGS] = (byte) (set ? bytes[FLAGS] | flag : bytes[FLAGS] & ~flag);
    }

    /** The raw Duration/ID field. It is a time in microseconds only up to {@link Durations#MAX_MICROS}. */
    public int duration() {
        return readShort(DURATION);
    }

    public void setDuration(int value) {
        writeShort(DURATION, value);
    }

    /** The time that the frame reserves after its end; 0 if its Duration field is not a time. */
    public int reservedNanos() {
        int field = duration();
        return field > Durations.MAX_MICROS ? 0 : field * 1000;
    }

    public long receiver() {
        return frozen ? receiver : Address.read(bytes, RECEIVER);
    }

    public void setReceiver(long address) {
        Address.write(bytes, RECEIVER, address);
    }

    public long transmitter() {
        return frozen ? transmitter : Address.read(bytes, TRANSMITTER);
    }

    /** That of a coded control frame, or else {@link CodedControl#NO_CODE}. */
    int code() {
        if (frozen) {
            return code;
        }
        return length >= CodedControl.BYTES && kind() == CodePoints.CODED_CONTROL
                ? readByte(CodedControl.CODE)
                : CodedControl.NO_CODE;
    }

    /** In a coded control frame, it comes after the code. */
    long codedTransmitter() {
        return frozen ? transmitter : Address.read(bytes, CodedControl.BYTES);
    }

    public void setTransmitter(long address) {
        Address.write(bytes, TRANSMITTER, address);
    }

    /** The BSSID in a frame with neither DS flag, the destination with To DS, and the source with From DS. */
    public long address3() {
        return Address.read(bytes, ADDRESS_3);
    }

    public void setAddress3(long address) {
        Address.write(bytes, ADDRESS_3, address);
    }

    /** The sequence number times 16, plus the fragment number. */
    public int sequenceControl() {
        return readShort(SEQUENCE_CONTROL);
    }

    public int sequenceNumber() {
        return sequenceControl() >> 4;
    }

    public int fragmentNumber() {
        return sequenceControl() & 0x0F;
    }

    public void setSequence(int sequenceNumber, int fragmentNumber) {
        writeShort(SEQUENCE_CONTROL, sequenceNumber << 4 | (fragmentNumber & 0x0F));
    }

    /**
     * Says which data the reader of this view takes, from now on: {@link #TO_DS} at an access point, and {@link #FROM_DS} at
     * one of its stations. A new view takes data between peers, which has neither flag.
     */
    public void expectDirection(int flag) {
        direction = flag;
    }

    /** Whether its DS flags are those that {@link #expectDirection} named. */
    public boolean isDirectedHere() {
        return (bytes[FLAGS] & (TO_DS | FROM_DS)) == direction;
    }

    /** Whether data for a group was sent in this network, by a peer or by the access point. */
    public boolean isIn(long bssid) {
        return (hasFlag(FROM_DS) ? transmitter() : address3()) == bssid;
    }

    /** Whether this is data that {@link #isDirectedHere}, and whose body is one message. Encryption is not spoken. */
    public boolean carriesMessage() {
        return (kind() <= FrameKind.DATA_CF_ACK_CF_POLL
                        ? kind() >= FrameKind.DATA && (length <= HEADER_BYTES + MAX_MSDU_BYTES || isRepeatWithSource())
                        : QosControl.precedesMessage(this))
                && (bytes[FLAGS] & (TO_DS | FROM_DS | PROTECTED)) == direction;
    }

    /** Whether it carries a message, and is no fragment. */
    public boolean isWholeMessage() {
        return carriesMessage() && !hasFlag(MORE_FRAGMENTS) && fragmentNumber() == 0;
    }

    /** A concealed repeat has its group in address 3, so an access point puts the source after the message. */
    private boolean isRepeatWithSource() {
        return direction == FROM_DS
                && receiver() == CodePoints.CONCEALMENT
                && bodyLength() <= MAX_MSDU_BYTES + Address.BYTES;
    }

    /** Lengthens the frame by an address. */
    public void addAddress(long address) {
        Address.write(bytes, length, address);
        length += Address.BYTES;
    }

    /** Where an address is in a list of so many at an offset, or -1. */
    public int indexOfAddress(int offset, int count, long address) {
        int last = Address.BYTES - 1;
        int end = offset + count * Address.BYTES;
        for (int at = offset + last; at < end; at += Address.BYTES) {
            if (bytes[at] == (byte) address && Address.read(bytes, at - last) == address) {
                return (at - offset) / Address.BYTES;
            }
        }
        return -1;
    }

    /** An unsigned byte. */
    public int readByte(int offset) {
        return bytes[offset] & 0xFF;
    }

    public void writeByte(int offset, int value) {
        bytes[offset] = (byte) value;
    }

    /** An unsigned little-endian field of two bytes. */
    public int readShort(int offset) {
        return Shorts.read(bytes, offset);
    }

    public void writeShort(int offset, int value) {
        Shorts.write(bytes, offset, value);
    }

    /** A little-endian field of four bytes. */
    public int readInt(int offset) {
        return readShort(offset) | readShort(offset + 2) << 16;
    }

    public void writeInt(int offset, int value) {
        writeShort(offset, value);
        writeShort(offset + 2, value >> 16);
    }
}
