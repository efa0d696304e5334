package dev.stampede.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Watches a trace's requests for signs that they are not what was sent. Not thread-safe. */
final class MisreadSigns {
  private static final int REQUESTS_TO_COMPARE = 100_000;
  private static final int SLOTS = 1 << 12;

  // A slot follows the first object that falls into it.
  private final long[] objects = new long[SLOTS];
  private final long[] firstSizes = new long[SLOTS];
  private final long[] secondSizes = new long[SLOTS];
  private final boolean[] varied = new boolean[SLOTS];
  private final boolean squid;
  private long requests;
  private long followed;
  private long variedRequests;
  private String variedExample = "";
  private boolean sized;
  private long largest;
  private long cutQueries;

  MisreadSigns(boolean squid) {
    this.squid = squid;
  }

  void observe(TraceEntry entry) {
    sized |= entry.hasSize();
    largest = Math.max(largest, entry.size);
    byte[] target = entry.target;
    if (target == null || entry.operation != null) {
      return;
    }
    if (target[entry.targetEnd - 1] == '?' && (squid || entry.schemeLength() > 0)) {
      cutQueries++;
    }
    if (requests++ < REQUESTS_TO_COMPARE
        && entry.status == 200
        && entry.size > 0
        && entry.method.equals("GET")) {
      compareSize(entry);
    }
  }

  List<String> warnings(String name) {
    List<String> warnings = new ArrayList<>();
    if (sized && largest == 0) {
      warnings.add(
          name
              + ": every size is 0. If another field has the sizes, name it with --columns or"
              + " --log-format.");
    }
    if (cutQueries > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s: URLs end in \"?\", so different objects look like one. Squid cuts queries from"
                  + " its log unless squid.conf has \"strip_query_terms off\". Such requests: %,d.",
              name,
              cutQueries));
    }
    if (variedRequests > 0 && variedRequests * 20 >= followed) {
      warnings.add(
          name
              + ": one URL has many sizes, as \""
              + variedExample
              + "\" does. Unless it changes that often, different objects look like one: the log"
              + " may lack their hosts or queries, or have them in an unused field.");
    }
    return warnings;
  }

  private void compareSize(TraceEntry entry) {
    long object = entry.identity();
    int slot = (int) object & (SLOTS - 1);
    if (firstSizes[slot] == 0) {
      objects[slot] = object;
      firstSizes[slot] = entry.size;
    } else if (objects[slot] != object) {
      return;
    }
    followed++;
    // Two sizes are usual, with and without compression.
    if (!varied[slot] && differs(entry.size, firstSizes[slot])) {
      if (secondSizes[slot] == 0) {
        secondSizes[slot] = entry.size;
      }
      varied[slot] = differs(entry.size, secondSizes[slot]);
    }
    if (varied[slot] && variedRequests++ == 0) {
      variedExample = TraceFindings.shown(entry.target());
    }
  }

  // Many logs count the reply's headers, which vary a little.
  private static boolean differs(long size, long other) {
    return Math.abs(size - other) > Math.max(64, other / 20);
  }
}
