package dev.stampede.cli.console;

import dev.stampede.http.plan.Http2Counters;
import dev.stampede.http.plan.RangeCounters;
import dev.stampede.results.Figures;
import dev.stampede.text.NumberText;
import java.util.List;
import java.util.stream.Collectors;

/** What a run counted of ranges and of HTTP/2, in words. Each is empty with nothing to say. */
final class HttpText {
  /** The words follow the counter's value. */
  private record Phrase(String counter, String words) {}

  private static final List<Phrase> RANGES =
      List.of(
          new Phrase(RangeCounters.SERVED, "served with 206"),
          new Phrase(RangeCounters.COMPARED, "compared byte by byte"),
          new Phrase(RangeCounters.SHORT, "ended early"),
          new Phrase(RangeCounters.IGNORED, "answered with the whole object"),
          new Phrase(RangeCounters.UNSATISFIABLE, "refused with 416"),
          new Phrase(RangeCounters.UNPLACED, "started at 0 while the size was unknown"),
          new Phrase(RangeCounters.PLAYED, "finished playing an object"));
  private static final List<Phrase> HTTP2 =
      List.of(
          new Phrase(Http2Counters.GOAWAYS, "of the connections ended with the server's GOAWAY"),
          new Phrase(Http2Counters.STREAM_WAITS, "of the requests waited for a free stream"));

  private HttpText() {}

  static String ranges(Figures figures) {
    return words(RANGES, figures);
  }

  static String http2(Figures figures) {
    return words(HTTP2, figures);
  }

  static boolean covers(String counter) {
    return RangeCounters.ALL.contains(counter) || Http2Counters.ALL.contains(counter);
  }

  private static String words(List<Phrase> phrases, Figures figures) {
    return phrases.stream()
        .filter(phrase -> figures.counter(phrase.counter()) > 0)
        .map(phrase -> NumberText.number(figures.counter(phrase.counter())) + " " + phrase.words())
        .collect(Collectors.joining(", "));
  }
}
