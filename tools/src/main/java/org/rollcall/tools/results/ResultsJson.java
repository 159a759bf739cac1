package org.rollcall.tools.results;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.host.Addresses;
import org.rollcall.mac.host.Counter;
import org.rollcall.sim.result.AirUse;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.Overall;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.sim.result.Transfer;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.JsonRecords;

/** The results of {@code --json}. The same scenario and seed give the same bytes. */
public final class ResultsJson {
    /** By ordinal. Every station has all of them. */
    private static final List<String> COUNTER_NAMES =
            Stream.of(Counter.values()).map(Json::nameOf).toList();

    private ResultsJson() {}

    public static void write(Writer out, List<RunResult> runs) {
        write(out, runs, Map.of());
    }

    /** With more keys after the runs. */
    public static void write(Writer out, List<RunResult> runs, Map<String, Record> more) {
        Json.writeDocument(out, runs, (json, all) -> {
            json.writeNumberField("format", Json.FORMAT);
            Json.writeObjects(json, "runs", all, ResultsJson::writeRun);
            for (Map.Entry<String, Record> field : more.entrySet()) {
                json.writeFieldName(field.getKey());
                JsonRecords.MAPPER.writeValue(json, field.getValue());
            }
        });
    }

    private static void writeRun(JsonGenerator json, RunResult run) throws IOException {
        json.writeStringField("protocol", run.protocol());
        json.writeNumberField("seed", run.seed());
        json.writeNumberField("simulated_s", Json.seconds(run.simulatedNanos()));
        json.writeStringField("air_digest", run.airDigest());
        if (run.estimatesInterference()) {
            json.writeStringField("interference", "estimated");
        }
        if (run.realTime() != null) {
            json.writeObjectFieldStart("realtime");
            json.writeNumberField("lag_ms", Json.seconds(1000 * run.realTime().lagNanos()));
            json.writeNumberField("stretched_s", Json.seconds(run.realTime().stretchedNanos()));
            json.writeEndObject();
        }
        if (run.forged() != null) {
            json.writeFieldName("forged");
            JsonRecords.MAPPER.writeValue(json, run.forged());
        }
        writeMeasures(json, run.total());
        RunResult.Fairness fairness = run.fairness();
        json.writeObjectFieldStart("fairness");
        Json.writeNumberOrNull(json, "deviation", fairness == null ? null : fairness.deviation());
        Json.writeNumberOrNull(json, "min", fairness == null ? null : fairness.min());
        Json.writeNumberOrNull(json, "max", fairness == null ? null : fairness.max());
        json.writeEndObject();
        Json.writeCounts(json, "losses", run.losses());
        json.writeNumberField("transmissions", run.transmissions());
        json.writeObjectFieldStart("airtime");
        for (AirUse use : AirUse.values()) {
            Json.writeNumberOrNull(json, Json.nameOf(use), run.airtime().get(use));
        }
        json.writeEndObject();
        Json.writeObjects(json, "rates", run.rates(), ResultsJson::writeRate);
        json.writeNumberField("energy_mj", run.energyMj());
        json.writeObjectFieldStart("protocol_counters");
        writeFields(json, run.protocolCounters());
        json.writeEndObject();
        Json.writeObjects(json, "flows", run.flows(), ResultsJson::writeFlow);
        Json.writeObjects(json, "stations", run.stations(), ResultsJson::writeStation);
    }

    private static void writeRate(JsonGenerator json, RunResult.RateUse use) throws IOException {
        Rate rate = use.rate();
        json.writeNumberField("mbps", rate.kbps() / 1e3);
        json.writeStringField("format", Json.nameOf(rate.format()));
        if (!rate.isLegacy()) {
            json.writeNumberField("mcs", rate.mcs());
            json.writeNumberField("width_mhz", rate.widthMhz());
            json.writeNumberField("streams", rate.streams());
        }
        json.writeNumberField("frames", use.frames());
    }

    private static void writeFlow(JsonGenerator json, RunResult.FlowResult flow) throws IOException {
        json.writeStringField("name", flow.name());
        writeMeasures(json, flow.measures());
        if (flow.transfer() != null) {
            writeTransfer(json, flow.transfer());
        }
    }

    private static void writeTransfer(JsonGenerator json, Transfer transfer) throws IOException {
        Long finishNanos = transfer.finishNanos();
        json.writeNumberField("finish_s", finishNanos == null ? null : Json.seconds(finishNanos));
        Json.writeNumberOrNull(json, "transfer_mbps", transfer.mbps());
        json.writeObjectFieldStart("members");
        json.writeNumberField("total", transfer.members());
        json.writeNumberField("complete", transfer.completeMembers());
        json.writeEndObject();
    }

    private static void writeStation(JsonGenerator json, RunResult.StationResult station) throws IOException {
        json.writeStringField("name", station.name());
        json.writeStringField("address", Addresses.format(station.address()));
        Json.writeNumberOrNull(json, "overall_delivery_ratio", station.overallRatio());
        json.writeNumberField("expected", station.expected());
        json.writeNumberField("made", station.made());
        json.writeNumberField("finished", station.finished());
        json.writeObjectFieldStart("radio_s");
        json.writeNumberField("sending", Json.seconds(station.radioTime().sendingNanos()));
        json.writeNumberField("receiving", Json.seconds(station.radioTime().receivingNanos()));
        json.writeNumberField("idle", Json.seconds(station.radioTime().idleNanos()));
        json.writeEndObject();
        json.writeNumberField("energy_mj", station.energyMj());
        RunResult.Link link = station.link();
        if (link != null) {
            json.writeObjectFieldStart("link");
            json.writeStringField("access_point", link.accessPoint());
            json.writeNumberField("associations", link.associations());
            json.writeNumberField("unlinked_s", Json.seconds(link.unlinkedNanos()));
            json.writeEndObject();
        }
        json.writeObjectFieldStart("counters");
        for (Map.Entry<Counter, Long> counter : station.counters().entrySet()) {
            json.writeNumberField(COUNTER_NAMES.get(counter.getKey().ordinal()), counter.getValue());
        }
        writeFields(json, station.protocolCounters());
        json.writeEndObject();
    }

    private static void writeMeasures(JsonGenerator json, Measures measures) throws IOException {
        Json.writeNumberOrNull(
                json, "overall_delivery_ratio", measures.overall().ratio());
        writeOverall(json, measures.overall());
        writeMessages(json, measures.messages());
        writeDeliveries(json, measures.deliveries());
        Json.writeCounts(json, "outcomes", measures.outcomes());
        Json.writeCounts(json, "failures", measures.failures());
        Json.writeNumberOrNull(json, "delivery_ratio", measures.deliveryRatio());
        json.writeNumberField("goodput_mbps", measures.goodputMbps());
        writeTimes(json, "latency_us", measures.latency());
        writeTimes(json, "completion_us", measures.completion());
        json.writeBooleanField("too_short", measures.tooShort());
        Json.writeNumberOrNull(json, "contentions_per_message", measures.contentionsPerMessage());
        Json.writeNumberOrNull(json, "data_frames_per_message", measures.dataFramesPerMessage());
        writeNumbers(json, "repeats", measures.repeats());
    }

    private static void writeOverall(JsonGenerator json, Overall overall) throws IOException {
        json.writeObjectFieldStart("overall");
        json.writeNumberField("asked", overall.asked());
        json.writeNumberField("made", overall.made());
        for (Shortfall cause : Shortfall.values()) {
            json.writeNumberField(Json.nameOf(cause), overall.missing(cause));
        }
        Json.writeCounts(json, "lost_by", overall.lostBy());
        json.writeNumberField("under_way", overall.underWay());
        json.writeNumberField("messages", overall.messages());
        json.writeNumberField("to_all", overall.toAll());
        json.writeEndObject();
    }

    private static void writeFields(JsonGenerator json, Map<String, Long> counts) throws IOException {
        for (Map.Entry<String, Long> count : counts.entrySet()) {
            json.writeNumberField(count.getKey(), count.getValue());
        }
    }

    private static void writeMessages(JsonGenerator json, Measures.Messages messages) throws IOException {
        json.writeObjectFieldStart("messages");
        json.writeNumberField("offered", messages.offered());
        json.writeNumberField("refused", messages.refused());
        json.writeNumberField("finished", messages.finished());
        json.writeNumberField("pending", messages.pending());
        json.writeNumberField("complete", messages.complete());
        json.writeNumberField("unheard", messages.unheard());
        writeNumbers(json, "reached", messages.reached());
        json.writeEndObject();
    }

    private static void writeDeliveries(JsonGenerator json, Measures.Deliveries deliveries) throws IOException {
        json.writeObjectFieldStart("deliveries");
        json.writeNumberField("expected", deliveries.expected());
        json.writeNumberField("made", deliveries.made());
        json.writeNumberField("duplicates", deliveries.duplicates());
        json.writeNumberField("corrupt", deliveries.corrupt());
        json.writeNumberField("false_confirmed", deliveries.falseConfirmed());
        json.writeNumberField("false_presumed", deliveries.falsePresumed());
        json.writeEndObject();
    }

    private static void writeTimes(JsonGenerator json, String name, Measures.@Nullable Times times) throws IOException {
        json.writeObjectFieldStart(name);
        Json.writeNumberOrNull(json, "mean", times == null ? null : times.mean());
        Json.writeNumberOrNull(json, "p50", times == null ? null : times.p50());
        Json.writeNumberOrNull(json, "p99", times == null ? null : times.p99());
        json.writeEndObject();
    }

    private static void writeNumbers(JsonGenerator json, String name, List<Long> counts) throws IOException {
        json.writeArrayFieldStart(name);
        for (long count : counts) {
            json.writeNumber(count);
        }
        json.writeEndArray();
    }
}
