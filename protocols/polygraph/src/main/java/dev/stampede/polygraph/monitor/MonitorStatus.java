package dev.stampede.polygraph.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@code --notify} sends to a monitor: one line of text in a datagram.
 *
 * @param state the phase, or how the run ended
 * @param cycle the latest stats cycle, but with the errors of the whole run
 */
public record MonitorStatus(
    String label, Side side, String state, long seconds, StatsCycle cycle, long sockets) {
  public static final int USUAL_PORT = 18_256;

  private static final int LONGEST_TEXT = 15;
  private static final String WHOLE = "(-?\\d{1,18})";
  private static final String DECIMAL = "(-?\\d{1,18}\\.\\d\\d)";
  private static final Pattern FORM =
      Pattern.compile(
          String.join(
              "\t",
              "stampede1",
              "([^\t]*)",
              "(CLIENT|SERVER)",
              "([^\t]*)",
              WHOLE,
              WHOLE,
              DECIMAL,
              WHOLE,
              DECIMAL,
              WHOLE,
              WHOLE));

  /** Which end of the traffic is speaking. */
  public enum Side {
    CLIENT,
    SERVER
  }

  public MonitorStatus {
    label = shortened(label);
    state = shortened(state);
  }

  /** The status in a datagram, or nothing when it holds something else. */
  public static Optional<MonitorStatus> read(byte[] datagram, int length) {
    Matcher parts = FORM.matcher(new String(datagram, 0, length, UTF_8));
    if (!parts.matches()) {
      return Optional.empty();
    }
    StatsCycle cycle =
        new StatsCycle(
            Long.parseLong(parts.group(5)),
            Double.parseDouble(parts.group(6)),
            Long.parseLong(parts.group(7)),
            Double.parseDouble(parts.group(8)),
            Long.parseLong(parts.group(9)));
    return Optional.of(
        new MonitorStatus(
            parts.group(1),
            Side.valueOf(parts.group(2)),
            parts.group(3),
            Long.parseLong(parts.group(4)),
            cycle,
            Long.parseLong(parts.group(10))));
  }

  public byte[] bytes() {
    return String.format(
            Locale.ROOT,
            "stampede1\t%s\t%s\t%s\t%d\t%d\t%.2f\t%d\t%.2f\t%d\t%d",
            label,
            side,
            state,
            seconds,
            cycle.transactions(),
            cycle.rate(),
            cycle.responseMillis(),
            cycle.hitPercent(),
            cycle.errors(),
            sockets)
        .getBytes(UTF_8);
  }

  /** Text as a status holds it: at most 15 characters, and none that a terminal would act on. */
  public static String shortened(String text) {
    int[] points = text.replaceAll("\\p{C}", "?").codePoints().limit(LONGEST_TEXT).toArray();
    return new String(points, 0, points.length);
  }
}
