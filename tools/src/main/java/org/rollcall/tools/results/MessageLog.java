package org.rollcall.tools.results;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.tools.format.Json;

/** The lines of {@code --messages}, for one protocol's run. */
public final class MessageLog implements Consumer<MessageReport> {
    private final OutputStream out;
    private final String protocol;

    private final @Nullable LongUnaryOperator unixNanos;

    /** In real time, {@code unixNanos} gives the Unix time of a simulated one. */
    public MessageLog(OutputStream out, String protocol, @Nullable LongUnaryOperator unixNanos) {
        this.unixNanos = unixNanos;
        this.out = out;
        this.protocol = protocol;
    }

    @Override
    public void accept(MessageReport message) {
        Json.writeLine(out, message, this::writeMessage);
    }

    private void writeMessage(JsonGenerator json, MessageReport message) throws IOException {
        json.writeStringField("protocol", protocol);
        json.writeStringField("flow", message.flow());
        json.writeStringField("from", message.from());
        json.writeNumberField("number", message.number());
        json.writeStringField("to", message.to());
        json.writeStringField("state", Json.nameOf(message.state()));
        writeTime(json, "offered", message.offeredNanos());
        Long finished = message.finishedNanos();
        if (finished != null) {
            writeTime(json, "finished", finished);
        }
        Json.writeStrings(json, "audience", message.audience());
        Json.writeObjects(json, "members", message.members(), MessageLog::writeMember);
        Json.writeObjects(json, "deliveries", message.deliveries(), this::writeDelivery);
    }

    private static void writeMember(JsonGenerator json, MessageReport.MemberClaim member) throws IOException {
        json.writeStringField("name", member.name());
        json.writeStringField("address", Addresses.format(member.address()));
        json.writeStringField("claim", Json.nameOf(member.claim()));
        if (member.reason() != Reason.NONE) {
            json.writeStringField("reason", Json.nameOf(member.reason()));
        }
    }

    private void writeDelivery(JsonGenerator json, MessageReport.Delivery delivery) throws IOException {
        json.writeStringField("name", delivery.name());
        writeTime(json, "at", delivery.nanos());
    }

    private void writeTime(JsonGenerator json, String name, long nanos) throws IOException {
        json.writeNumberField(name + "_s", Json.seconds(nanos));
        if (unixNanos != null) {
            json.writeNumberField(name + "_unix_s", Json.seconds(unixNanos.applyAsLong(nanos)));
        }
    }
}
