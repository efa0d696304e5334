package dev.stampede.coordinator.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.stampede.plan.Plan;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Interval;
import dev.stampede.results.Json;
import dev.stampede.results.Participant;
import dev.stampede.results.RunEvents;
import dev.stampede.results.StopReason;
import dev.stampede.results.TargetCounters;
import dev.stampede.results.Totals;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Intervals and finished runs as text, histograms and all. A remote client gets from it the very
 * objects that a local console is given, and so prints the same.
 */
public final class RunCodec {
  /** Reads the API's answers, in which a detail may be a very long string. */
  public static final ObjectMapper MAPPER = mapper();

  private record Tallied(
      Map<String, Long> counters, Map<String, String> examples, List<byte[]> times) {}

  private record Finished(
      String started,
      Timeline timeline,
      List<Participant> nodes,
      Totals.Contents totals,
      @Nullable StopReason ending,
      TargetCounters counters,
      RunEvents course) {}

  private RunCodec() {}

  static String of(Interval interval) {
    return write(interval);
  }

  /** The plan is left out: it may hold secrets, and the client has it. */
  static String of(FinishedRun run) {
    return write(
        new Finished(
            run.started().toString(),
            run.timeline(),
            run.nodes(),
            run.totals().contents(),
            run.ending(),
            run.targetCounters(),
            run.course()));
  }

  public static Interval interval(String detail) throws IOException {
    return MAPPER.readValue(detail, Interval.class);
  }

  public static FinishedRun finishedRun(String detail, Plan plan) throws IOException {
    Finished run = MAPPER.readValue(detail, Finished.class);
    return new FinishedRun(
        plan,
        Instant.parse(run.started),
        run.timeline,
        run.nodes,
        Totals.of(plan, run.totals),
        run.ending,
        run.counters,
        run.course);
  }

  private static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ObjectMapper mapper() {
    ObjectMapper mapper =
        Json.MAPPER
            .copy()
            .registerModule(
                new SimpleModule()
                    .addSerializer(Tally.class, new TallyWriter())
                    .addDeserializer(Tally.class, new TallyReader()));
    mapper
        .getFactory()
        .setStreamReadConstraints(
            StreamReadConstraints.builder().maxStringLength(256 << 20).build());
    return mapper;
  }

  private static final class TallyWriter extends JsonSerializer<Tally> {
    @Override
    public void serialize(Tally tally, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      provider.defaultSerializeValue(
          new Tallied(
              tally.counters(),
              tally.examples(),
              Stream.of(Timing.values()).map(timing -> tally.times(timing).encode()).toList()),
          json);
    }
  }

  private static final class TallyReader extends JsonDeserializer<Tally> {
    @Override
    public Tally deserialize(JsonParser json, DeserializationContext context) throws IOException {
      Tallied read = context.readValue(json, Tallied.class);
      Tally tally = new Tally();
      read.counters.forEach(tally::add);
      read.examples.forEach(tally::example);
      Iterator<byte[]> times = read.times.iterator();
      for (Timing timing : Timing.values()) {
        // An earlier release keeps fewer timings.
        if (times.hasNext()) {
          tally.add(timing, Times.decode(times.next()));
        }
      }
      return tally;
    }
  }
}
