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

  /** Objects that a player read as far as it meant to. */
  public static final String PLAYED = "objects_played";

  public static final List<String> ALL =
      List.of(SERVED, COMPARED, SHORT, IGNORED, UNSATISFIABLE, PLAYED);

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
    return notes;
  }
}
