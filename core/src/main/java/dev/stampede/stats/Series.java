package dev.stampede.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one event loop records one operation on one target. Recording allocates once an interval,
 * not once a request.
 */
@SuppressWarnings("EnumOrdinal") // An EnumMap would cost each request more than an array does.
public final class Series {
  private static final Timing[] TIMINGS = Timing.values();

  private final SeriesKey key;
  private final @Nullable Page[] pages;
  private final List<ReplyActivity> activity = new ArrayList<>(0);

  private int latestPhase;

  /** None at first, so that a short warm-up also meets a change of window. */
  private long window = -1;

  private long answered;
  private long unanswered;
  private long waitingSince = Long.MAX_VALUE;

  /** One phase's part of the current interval. It is used again for the next. */
  private static final class Page {
    Tally tally = new Tally();
    boolean used;
    long[] counts = new long[32];
    final @Nullable TimeRecorder[] times = new TimeRecorder[TIMINGS.length];

    /** The recorders that were last handed over, which take their turn again once they are read. */
    final @Nullable TimeRecorder[] spare = new TimeRecorder[TIMINGS.length];

    final @Nullable PendingTimes[] handedOver = new PendingTimes[TIMINGS.length];
  }

  Series(SeriesKey key, int phases) {
    this.key = key;
    this.pages = new Page[phases];
  }

  public SeriesKey key() {
    return key;
  }

  public void add(int phase, Counter counter, long amount) {
    Page page = page(phase);
    if (counter.slot >= page.counts.length) {
      page.counts = Arrays.copyOf(page.counts, counter.slot * 2);
    }
    page.counts[counter.slot] += amount;
  }

  /** Keeps the first case of a counter in words. */
  public void example(int phase, Counter counter, String text) {
    page(phase).tally.example(counter.name, text);
  }

  public void responseTime(int phase, long nanos) {
    time(phase, Timing.RESPONSE, nanos);
  }

  public void serviceTime(int phase, long nanos) {
    time(phase, Timing.SERVICE, nanos);
  }

  public void sendLag(int phase, long nanos) {
    time(phase, Timing.SEND_LAG, nanos);
  }

  public void time(int phase, Timing timing, long nanos) {
    Page page = page(phase);
    TimeRecorder recorder = page.times[timing.ordinal()];
    if (recorder == null) {
      recorder = new TimeRecorder();
      page.times[timing.ordinal()] = recorder;
    }
    recorder.record(micros(nanos));
  }

  /** The target answered a request at this instant of the run. */
  public void answered(long instant) {
    moveTo(instant);
    answered |= ReplyActivity.slot(instant);
  }

  /** A request that was sent at one instant ended at another with no answer. */
  public void unanswered(long sent, long instant) {
    moveTo(instant);
    unanswered |= ReplyActivity.slot(instant);
    waitingSince = Math.min(waitingSince, sent);
  }

  void swapActivity(List<ReplyActivity> into) {
    closeWindow();
    into.addAll(activity);
    activity.clear();
  }

  private void moveTo(long instant) {
    if (ReplyActivity.window(instant) != window) {
      closeWindow();
      window = ReplyActivity.window(instant);
    }
  }

  private void closeWindow() {
    if ((answered | unanswered) != 0 && !key.target().isEmpty()) {
      activity.add(
          new ReplyActivity(
              key.workload(), key.target(), window, answered, unanswered, waitingSince));
    }
    answered = 0;
    unanswered = 0;
    waitingSince = Long.MAX_VALUE;
  }

  void swap(Collection<Counter> counters, List<Slice> into) {
    for (int phase = 0; phase < pages.length; phase++) {
      Page page = pages[phase];
      if (page != null && page.used) {
        into.add(new Slice(phase, key, take(page, counters)));
      } else if (phase < latestPhase) {
        pages[phase] = null;
      }
    }
  }

  private static Tally take(Page page, Collection<Counter> counters) {
    Tally tally = page.tally;
    for (Counter counter : counters) {
      tally.add(counter.name, counter.slot < page.counts.length ? page.counts[counter.slot] : 0);
    }
    for (int timing = 0; timing < TIMINGS.length; timing++) {
      TimeRecorder recorder = page.times[timing];
      PendingTimes last = page.handedOver[timing];
      if (recorder == null || recorder.isEmpty()) {
        continue;
      } else if (last != null && !last.isRead()) {
        tally.add(TIMINGS[timing], recorder.take());
        continue;
      }
      PendingTimes pending = new PendingTimes(recorder);
      tally.adopt(TIMINGS[timing], pending);
      page.handedOver[timing] = pending;
      page.times[timing] = page.spare[timing];
      page.spare[timing] = recorder;
    }
    Arrays.fill(page.counts, 0);
    page.tally = new Tally();
    page.used = false;
    return tally;
  }

  private Page page(int phase) {
    Page page = pages[phase];
    if (page == null) {
      page = new Page();
      pages[phase] = page;
      latestPhase = Math.max(latestPhase, phase);
    }
    page.used = true;
    return page;
  }

  private static long micros(long nanos) {
    return Math.max(0, (nanos + 500) / 1_000);
  }
}
