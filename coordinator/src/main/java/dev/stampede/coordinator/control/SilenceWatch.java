package dev.stampede.coordinator.control;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.results.RunEvents;
import dev.stampede.stats.ReplyActivity;
import dev.stampede.stats.Sample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds the stretches in which a target answered nothing, on any node, while requests waited for
 * it. A closed loop sends little to a frozen server, so its share of errors would not show one.
 */
final class SilenceWatch {
  /** A silence that the end of the run cut short is worth telling of from this length. */
  private static final long NOTABLE_NANOS = Sample.NANOS;

  private record Span(long from, long to) {}

  private static final class Target {
    final Map<String, Span> silentFor = new LinkedHashMap<>();
    long lastAnswer;
  }

  private final Map<String, Long> timeouts = new HashMap<>();
  private final Map<String, Target> targets = new LinkedHashMap<>();
  private final TreeMap<Long, List<ReplyActivity>> pending = new TreeMap<>();
  private final ArrayDeque<RunEvents.Silence> found = new ArrayDeque<>();

  /** These workloads leave a silent server out, and probe it until it answers. */
  private final Set<String> probing;

  private long nextWindow;
  private long latest;

  SilenceWatch(Plan plan) {
    probing =
        plan.workloads().stream()
            .filter(each -> each.traffic().replicated())
            .map(Workload::name)
            .collect(toSet());
    plan.workloads().forEach(each -> timeouts.put(each.name(), each.timeout().toNanos()));
  }

  /** Takes an interval of the whole cluster. */
  void inspect(Sample sample) {
    for (ReplyActivity activity : sample.activity()) {
      if (activity.window() >= nextWindow) {
        pending.computeIfAbsent(activity.window(), window -> new ArrayList<>()).add(activity);
      }
    }
    // A reply is timed by its arrival, which may be just before the interval that reports it.
    readUpTo(ReplyActivity.window(sample.index() * Sample.NANOS));
  }

  /** The silences of the whole run, in the order of their starts. */
  List<RunEvents.Silence> finish() {
    readUpTo(Long.MAX_VALUE);
    targets.forEach(
        (name, target) ->
            target.silentFor.forEach(
                (workload, span) -> {
                  if (pastTimeout(workload, span) || span.to - span.from >= NOTABLE_NANOS) {
                    add(workload, name, span, probing.contains(workload) ? latest : span.to);
                  }
                }));
    return found.stream()
        .sorted(Comparator.comparingDouble(RunEvents.Silence::fromSeconds))
        .toList();
  }

  private void readUpTo(long window) {
    for (; !pending.isEmpty() && pending.firstKey() < window; pending.pollFirstEntry()) {
      pending.firstEntry().getValue().stream()
          .collect(groupingBy(ReplyActivity::target, TreeMap::new, toList()))
          .forEach(this::read);
    }
    nextWindow = window;
  }

  /** One window of one target. An answer to any workload shows that the target is there. */
  private void read(String name, List<ReplyActivity> parts) {
    Target target = targets.computeIfAbsent(name, unused -> new Target());
    long window = parts.get(0).window();
    long answered = parts.stream().mapToLong(ReplyActivity::answered).reduce(0, (a, b) -> a | b);
    List<ReplyActivity> failing = parts.stream().filter(part -> part.unanswered() != 0).toList();
    long active =
        parts.stream().mapToLong(ReplyActivity::unanswered).reduce(answered, (a, b) -> a | b);
    latest =
        Math.max(
            latest, ReplyActivity.start(window, Long.SIZE - Long.numberOfLeadingZeros(active)));
    for (int slot = 0; slot < Long.SIZE; slot++) {
      long start = ReplyActivity.start(window, slot);
      long end = ReplyActivity.start(window, slot + 1);
      for (ReplyActivity part : failing) {
        // Within a slot the order is unknown. A failure beside an answer can only end a silence.
        if ((part.unanswered() >>> slot & 1) != 0) {
          target.silentFor.merge(
              part.workload(),
              new Span(Math.max(target.lastAnswer, part.waitingSince()), end),
              (open, next) -> new Span(Math.min(open.from, next.from), end));
        }
      }
      if ((answered >>> slot & 1) != 0) {
        endSilences(name, target, start);
        target.lastAnswer = start;
      }
    }
  }

  private void endSilences(String name, Target target, long answer) {
    target.silentFor.forEach(
        (workload, span) -> {
          if (pastTimeout(workload, span)
              && answer - target.lastAnswer > ReplyActivity.start(0, 1)) {
            // Long after the last failure, an answer says nothing of when the target came back.
            boolean unwatched = answer - span.to > timeout(workload) && !probing.contains(workload);
            add(workload, name, span, unwatched ? span.to : answer);
          }
        });
    target.silentFor.clear();
  }

  private boolean pastTimeout(String workload, Span span) {
    return span.to - span.from >= timeout(workload);
  }

  private long timeout(String workload) {
    return requireNonNull(timeouts.get(workload));
  }

  /** Past the limit the oldest go, since the measured phases come last. */
  private void add(String workload, String target, Span span, long until) {
    if (found.size() == RunEvents.MOST) {
      found.removeFirst();
    }
    found.add(
        new RunEvents.Silence(
            workload,
            target,
            RunEventLog.seconds(span.from),
            RunEventLog.seconds(until),
            pastTimeout(workload, span)));
  }
}
