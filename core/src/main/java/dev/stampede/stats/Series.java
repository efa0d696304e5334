package dev.stampede.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Where one event loop records one operation on one target. Recording allocates once an interval,
 * not once a request.
 */
public final class Series {
  private static final long FIRST_HIGHEST_MICROS = 30_000;

  private final SeriesKey key;
  private final @Nullable Page[] pages;
  private final List<ReplyActivity> activity = new ArrayList<>(0);
  private long highestMicros = FIRST_HIGHEST_MICROS;
  private long window;
  private long answered;
  private long unanswered;
  private long waitingSince = Long.MAX_VALUE;

  /** One phase's part of the current interval. */
  private static final class Page {
    final Tally tally = new Tally();
    long[] counts = new long[32];
    @Nullable Histogram response;
    @Nullable Histogram service;
    @Nullable Histogram sendLag;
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
    Page page = page(phase);
    if (page.response == null) {
      page.response = histogram(page, Timing.RESPONSE, highestMicros);
    }
    page.response.recordValue(micros(nanos));
  }

  public void serviceTime(int phase, long nanos) {
    Page page = page(phase);
    if (page.service == null) {
      page.service = histogram(page, Timing.SERVICE, highestMicros);
    }
    page.service.recordValue(micros(nanos));
  }

  public void sendLag(int phase, long nanos) {
    Page page = page(phase);
    if (page.sendLag == null) {
      page.sendLag = histogram(page, Timing.SEND_LAG, 2);
    }
    page.sendLag.recordValue(micros(nanos));
  }

  /** Records a time that only some requests have. */
  public void time(int phase, Timing timing, long nanos) {
    page(phase).tally.record(timing, micros(nanos), highestMicros);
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
      if (page != null) {
        for (Counter counter : counters) {
          page.tally.add(
              counter.name, counter.slot < page.counts.length ? page.counts[counter.slot] : 0);
        }
        if (page.response != null) {
          highestMicros = Math.max(highestMicros, page.response.getMaxValue());
        }
        into.add(new Slice(phase, key, page.tally));
        pages[phase] = null;
      }
    }
  }

  private Page page(int phase) {
    Page page = pages[phase];
    if (page == null) {
      page = new Page();
      pages[phase] = page;
    }
    return page;
  }

  private static Histogram histogram(Page page, Timing timing, long highest) {
    Histogram histogram = Tally.histogram(highest);
    page.tally.adopt(timing, histogram);
    return histogram;
  }

  private static long micros(long nanos) {
    return Math.max(0, (nanos + 500) / 1_000);
  }
}
