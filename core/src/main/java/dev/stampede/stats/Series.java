package dev.stampede.stats;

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
  private long highestMicros = FIRST_HIGHEST_MICROS;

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
