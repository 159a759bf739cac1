package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Passes records between the medium and a board, and says HELLO in the board's name. */
public final class BoardRelay implements StationEndpoint {
    private final ByteStream medium;
    private final Board board;
    private @Nullable String ending;
    private int unansweredSteps;
    private long heardNanos;

    /** {@code wake} is called on another thread, when {@link #speakUp} has something to send. */
    public BoardRelay(String name, ByteStream medium, Board board, Runnable wake) {
        this.medium = medium;
        this.board = board;
        board.setOnArrival(wake);
        Records.write(medium.outgoing(), Records.HELLO, body -> RecordFields.writeText(body, name));
        medium.flush();
    }

    @Override
    public void serve() {
        for (Records.Incoming record = Records.read(medium.incoming());
                record != null;
                record = Records.read(medium.incoming())) {
            if (record.type() == Records.END) {
                ending = RecordFields.readText(record.body().duplicate());
            } else if (record.type() == Records.STEP_END && unansweredSteps++ == 0) {
                heardNanos = System.nanoTime();
            }
            copy(record, board.outgoing());
        }
        board.flush();
    }

    @Override
    public void speakUp() {
        board.take();
        for (Records.Incoming record = Records.read(board.incoming());
                record != null;
                record = Records.read(board.incoming())) {
            heardNanos = System.nanoTime();
            copy(record, medium.outgoing());
            if (record.type() == Records.DONE || record.type() == Records.FAULT) {
                unansweredSteps--;
                medium.flush();
            }
        }
        if (unansweredSteps > 0) {
            board.requireHeardWithin(System.nanoTime() - heardNanos);
        }
    }

    @Override
    public @Nullable String ending() {
        return ending;
    }

    @Override
    public void leave(String reason) {
        Records.write(medium.outgoing(), Records.BYE, body -> RecordFields.writeText(body, reason));
        medium.flush();
    }

    private static void copy(Records.Incoming record, ByteBuf out) {
        Records.write(out, record.type(), body -> body.writeBytes(record.body()));
    }
}
