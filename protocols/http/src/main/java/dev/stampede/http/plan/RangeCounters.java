package dev.stampede.http.plan;

import dev.stampede.stats.Tally;
import dev.stampede.text.NumberText;
import java.util.ArrayList;
import java.util.List;

/** The counters of replies to requests for a range. */
public final class RangeCounters {
  /** 206s that agree with the request and with their own Content-Range. */
  public static final String SERVED = "ranges_served";

  /** Those of them whose every byte was compared with the origin's. */
  public static final String COMPARED = "ranges_compared";

  /** Those of them that end before both the range and the object do. */
  public static final String SHORT = "ranges_short";

  /** 200s, with the whole object. */
  public static final String IGNORED = "ranges_ignored";

  /** 416s. */
  public static final String UNSATISFIABLE = "ranges_unsatisfiable";

  /** Ranges that were to start anywhere, and started at 0 because no reply had told the size. */
  public static final String UNPLACED = "ranges_size_unknown";

  /** Objects that a player read as far as it meant to. */
  public static final String PLAYED = "objects_played";

  public static final List<String> ALL =
      List.of(SERVED, COMPARED, SHORT, IGNORED, UNSATISFIABLE, UNPLACED, PLAYED);

  /** From this share of ranges on, those that start at 0 would flatter a cache. */
  private static final double NOTABLE_UNPLACED = 0.1;

  private RangeCounters() {}

  public static List<String> notes(Tally measured) {
    List<String> notes = new ArrayList<>();
    if (measured.count(IGNORED) > 0) {
      notes.add(
          NumberText.count(measured.count(IGNORED), "request")
              + " for a range got the whole object, with status 200. To fail on that, add the"
              + " threshold 'ranges_ignored == 0'.");
    }
    if (measured.count(UNSATISFIABLE) > 0) {
      notes.add(
          NumberText.count(measured.count(UNSATISFIABLE), "request")
              + " for a range got status 416, which says that it starts past the object's end.");
    }
    long replies = measured.count(SERVED) + measured.count(IGNORED);
    if (measured.count(UNPLACED) > NOTABLE_UNPLACED * replies) {
      notes.add(
          NumberText.count(measured.count(UNPLACED), "range")
              + " started at 0, because no reply had yet told the object's size. To spread those"
              + " too, give an offset, as in --range-offset 'unif(0,10MB)'.");
    }
    return notes;
  }
}
