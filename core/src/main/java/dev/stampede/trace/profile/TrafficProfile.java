package dev.stampede.trace.profile;

import static dev.stampede.text.NumberText.number;
import static dev.stampede.text.NumberText.percent;
import static java.util.Locale.ROOT;

import dev.stampede.trace.TraceReader;
import dev.stampede.units.Durations;
import dev.stampede.units.Size;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The traffic of a trace, from one pass over it in fixed memory. */
public final class TrafficProfile {
  /** Up to this many objects, every figure is exact. */
  private static final int MOST_OBJECTS = 1_000_000;

  private final TrafficTally tally;
  private final int mostObjects;
  private final long objects;
  private final long requestedOnce;
  private final Optional<SizeSummary> sizes;
  private final Optional<ZipfFit> popularity;
  private final OptionalDouble seconds;

  private TrafficProfile(TrafficTally tally, int mostObjects, long resolutionMicros) {
    long weight = tally.objects.weight();
    long[] counts = tally.objects.requests();
    long[] known = tally.objects.sizes();
    this.tally = tally;
    this.mostObjects = mostObjects;
    this.objects = Math.min(tally.requests, counts.length * weight);
    this.requestedOnce =
        Math.min(objects, Arrays.stream(counts).filter(count -> count == 1).count() * weight);
    this.sizes = known.length == 0 ? Optional.empty() : Optional.of(SizeSummary.of(known, weight));
    this.popularity = ZipfFit.of(counts, weight, tally.requests, !tally.keyValue);
    // The last stamp stands for a whole step of the clock.
    this.seconds =
        tally.lastMicros > tally.firstMicros
            ? OptionalDouble.of(
                ((double) tally.lastMicros - (double) tally.firstMicros + (double) resolutionMicros)
                    / 1e6)
            : OptionalDouble.empty();
  }

  /** Reads the rest of a trace, and leaves it open. */
  public static TrafficProfile of(TraceReader reader) {
    return of(reader, MOST_OBJECTS);
  }

  static TrafficProfile of(TraceReader reader, int mostObjects) {
    TrafficTally tally = new TrafficTally(mostObjects);
    while (reader.advance()) {
      tally.add(reader.entry());
    }
    return new TrafficProfile(tally, mostObjects, reader.resolutionMicros());
  }

  /** The description, and last the command that imitates the traffic. */
  public List<String> lines() {
    if (tally.requests == 0) {
      return List.of("The trace has no GET or HEAD request and no key-value command to describe.");
    }
    List<String> lines = new ArrayList<>();
    lines.add(row("requests", requests()));
    if (tally.keyValue) {
      lines.add(row("commands", Imitation.commands(tally)));
    }
    lines.add(row("objects", about() + number(objects)));
    lines.add(
        row(
            "working set",
            sizes.map(all -> about() + Size.rounded(all.total())).orElse("unknown")));
    lines.add(row("one-hit share", oneHit()));
    lines.add(row("rate", rate()));
    lines.add(row("sizes", sizes.map(this::sizes).orElse("unknown: the trace records none")));
    if (tally.ttls.getTotalCount() > 0) {
      lines.add(row("TTL", "median " + time(tally.ttls.getValueAtPercentile(50))));
    }
    lines.add(row("Zipf exponent", popularity()));
    if (tally.objects.weight() > 1) {
      lines.add(
          String.format(
              ROOT,
              "There are over %,d objects, so figures about them come from a sample of 1 in %,d, chosen by hash.",
              mostObjects,
              tally.objects.weight()));
    }
    lines.add("");
    lines.add("To imitate this traffic, with your own addresses:");
    lines.add("  " + command());
    return lines;
  }

  private String command() {
    OptionalDouble rate = seconds.stream().map(span -> (double) tally.requests / span).findFirst();
    ZipfFit catalogue = popularity.orElseGet(() -> new ZipfFit(0, Math.max(1, objects), 0));
    return new Imitation(tally, catalogue, sizes, rate).command();
  }

  private String requests() {
    return number(tally.requests)
        + (tally.bytes > 0 ? ", for " + Size.rounded(tally.bytes) : "")
        + (tally.otherMethods > 0
            ? "; " + number(tally.otherMethods) + " more are not GET or HEAD, and are left out here"
            : "");
  }

  private String oneHit() {
    return about()
        + percent((double) requestedOnce / (double) Math.max(1, objects))
        + " of objects are requested once, which is "
        + percent((double) requestedOnce / (double) tally.requests)
        + " of requests";
  }

  private String rate() {
    if (seconds.isEmpty()) {
      return tally.busiestSecond == 0
          ? "unknown: the trace records no times"
          : "unknown: all lines have the same time";
    }
    double span = seconds.getAsDouble();
    return String.format(
        ROOT,
        "%s/s over %s, and %,d in the busiest second",
        Imitation.rounded((double) tally.requests / span),
        span < 10 ? Imitation.rounded(span) + "s" : time(Math.round(span)),
        tally.busiestSecond);
  }

  private String sizes(SizeSummary all) {
    return String.format(
        "median %s, mean %s, p99 %s, largest %s",
        Size.rounded((double) all.median()),
        Size.rounded(all.mean()),
        Size.rounded((double) all.p99()),
        Size.rounded((double) tally.largest));
  }

  private String popularity() {
    return popularity
        .map(
            fit ->
                String.format(
                        ROOT,
                        "%.2f, over a catalogue of %,d objects",
                        fit.exponent(),
                        fit.objects())
                    + (fit.oneHit() > 0
                        ? ", with " + percent(fit.oneHit()) + " of requests outside it"
                        : ""))
        .orElse(
            "unknown: fewer than "
                + ZipfFit.FEWEST_REPEATED
                + " objects are requested twice, so the command below takes 0");
  }

  private String about() {
    return tally.objects.weight() > 1 ? "about " : "";
  }

  private static String time(long seconds) {
    return seconds < 600
        ? Durations.format(Duration.ofSeconds(seconds))
        : seconds < 7200
            ? Imitation.rounded((double) seconds / 60) + "min"
            : Imitation.rounded((double) seconds / 3600) + "h";
  }

  private static String row(String name, String value) {
    return String.format("  %-15s%s", name, value);
  }
}
