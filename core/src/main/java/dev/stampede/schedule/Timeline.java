package dev.stampede.schedule;

import dev.stampede.plan.Phase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * When each phase starts and ends, as far as that is known. The coordinator owns it and every node
 * follows a copy.
 *
 * @param progress for each phase whose ramps follow a count, the share of its goal that is met
 */
public record Timeline(List<Span> spans, Map<Integer, Double> progress) {
  /** An instant that is not known yet. */
  public static final long NEVER = Long.MAX_VALUE;

  /** From the start up to, but not including, the end. */
  public record Span(long start, long end) {
    public double seconds() {
      return end == NEVER ? 0 : (end - start) / 1e9;
    }
  }

  public Timeline {
    spans = List.copyOf(spans);
    progress = Map.copyOf(progress);
  }

  public Timeline(List<Span> spans) {
    this(spans, Map.of());
  }

  /** The same times, with a phase this far along. */
  public Timeline advance(int phase, double share) {
    Map<Integer, Double> changed = new HashMap<>(progress);
    changed.put(phase, share);
    return new Timeline(spans, changed);
  }

  /** The phases end to end, each lasting its duration. */
  public static Timeline of(List<Phase> phases) {
    return new Timeline(following(phases, 0));
  }

  /** Ends a phase early, and moves the later ones up. */
  public Timeline cut(List<Phase> phases, int phase, long end, long nextStart) {
    List<Span> changed = new ArrayList<>(spans.subList(0, phase));
    changed.add(new Span(start(phase), Math.max(start(phase), Math.min(end, end(phase)))));
    changed.addAll(
        following(phases.subList(phase + 1, phases.size()), Math.min(nextStart, end(phase))));
    return new Timeline(changed, progress);
  }

  /** Ends the run no later than this. Phases that had not begun get no time. */
  public Timeline stop(long at) {
    long end = Math.max(0, at);
    return new Timeline(
        spans.stream()
            .map(span -> new Span(Math.min(span.start, end), Math.min(span.end, end)))
            .toList(),
        progress);
  }

  public long start(int phase) {
    return spans.get(phase).start;
  }

  public long end(int phase) {
    return spans.get(phase).end;
  }

  /** The end of the last phase. */
  public long end() {
    return end(spans.size() - 1);
  }

  /** The last phase to have begun by this instant, leaving out those that got no time. */
  public int phaseAt(long instant) {
    int current = 0;
    for (int phase = 1; phase < spans.size(); phase++) {
      if (start(phase) <= instant && start(phase) < end(phase)) {
        current = phase;
      }
    }
    return current;
  }

  private static List<Span> following(List<Phase> phases, long from) {
    List<Span> spans = new ArrayList<>();
    long start = from;
    for (Phase phase : phases) {
      Duration duration = phase.longest();
      long end = duration == null || start > NEVER / 2 ? NEVER : start + duration.toNanos();
      spans.add(new Span(start, end));
      start = end;
    }
    return spans;
  }
}
