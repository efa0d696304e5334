package dev.stampede.http.counters;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterValues;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds a restart or a reset in two readings of a page, by its fields' names and any kinds that it
 * states. A name is matched as lower-case words with underscores between them.
 */
final class RestartSigns {
  /** An uptime is rounded, and a page may be a little out of date. */
  private static final double SLACK_SECONDS = 2;

  // Traffic Server without its manager has a start_time of 0, and only a cache_ready_time.
  private static final Pattern IDENTITY =
      Pattern.compile(
          "(^|_)(pid|(start|boot)_?(time|timestamp)|load_(timestamp|msec)|started_at|cache_ready_time)"
              + "(_(s|ms|seconds|millis))?$");

  // Other things than the process have start times too.
  private static final Pattern OTHER_EVENT = words("last|gc|log|avg|average|mean|max");
  private static final Pattern UPTIME =
      Pattern.compile("(^|_)up_?time(_in)?(_(s|secs?|seconds|ms|msec|millis|value))?$");
  private static final Pattern MILLISECONDS = words("ms|msec|millis");
  private static final Pattern COUNTER =
      Pattern.compile(
          "(^|_)(requests|responses|hits|misses|evictions|cmd_get|cmd_set|cache_hit|client_req)"
              + "(_(total|count|value))?$");
  private static final Pattern GAUGE =
      words(
          "curr|current|active|open|pending|queued?|waiting|outstanding|concurrent|running|live"
              + "|inflight|flight|progress|per|rate|ratio|percent|avg|average|mean|min|max|last"
              + "|recent|window");

  private RestartSigns() {}

  /** As {@link CounterReader#discontinuity}. */
  static Optional<String> between(CounterValues before, CounterValues after) {
    return after.fields().keySet().stream()
        .filter(name -> showsRestart(name, before, after))
        .findFirst()
        .map(name -> "it restarted (" + after.describeChange(name, before) + ")")
        .or(() -> reset(before, after));
  }

  private static boolean showsRestart(String name, CounterValues before, CounterValues after) {
    // Labels name a part of the server, which may restart by itself.
    if (name.endsWith("}")) {
      return false;
    }
    String words = wordsOf(name);
    if (IDENTITY.matcher(words).find()) {
      // Zero is a start time that has not been published yet.
      return after.differs(name, before)
          && !"0".equals(before.fields().get(name))
          && !OTHER_EVENT.matcher(words).find();
    } else if (!UPTIME.matcher(words).find() || after.growth(name, before).isEmpty()) {
      return false;
    }
    double unit = MILLISECONDS.matcher(words).find() ? 1e-3 : 1;
    double uptime = after.number(name).orElseThrow().doubleValue() * unit;
    double grown = after.growth(name, before).orElseThrow().doubleValue() * unit;
    boolean startedSince = uptime <= (after.answered() - before.asked()) / 1e9;
    boolean lostTime = grown < (after.asked() - before.answered()) / 1e9 - SLACK_SECONDS;
    return grown < 0 || (startedSince && lostTime);
  }

  private static Optional<String> reset(CounterValues before, CounterValues after) {
    return after.fields().keySet().stream()
        .filter(name -> after.fell(name, before) && isCounter(name, after))
        .findFirst()
        .map(name -> "it restarted or was reset (" + after.describeChange(name, before) + ")");
  }

  private static boolean isCounter(String name, CounterValues values) {
    if (values.kinds().containsKey(name)) {
      return !values.isGauge(name);
    }
    String words = wordsOf(name);
    return COUNTER.matcher(words).find() && !GAUGE.matcher(words).find();
  }

  private static String wordsOf(String name) {
    return name.replaceAll("(?<=[a-z])(?=[A-Z])|[^A-Za-z0-9]+", "_").toLowerCase(Locale.ROOT);
  }

  private static Pattern words(String alternatives) {
    return Pattern.compile("(^|_)(" + alternatives + ")(_|$)");
  }
}
