package dev.stampede.polygraph.world;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import dev.stampede.units.Quantity;
import dev.stampede.units.Size;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How fast an origin may send, over all its connections together. */
@Written(
    name = "bandwidth",
    pattern = "\\d.*[sS]|[uU]nlimited",
    expected = "a bandwidth, such as 100Mbit/s, 10MB/s or unlimited")
public record OriginBandwidth(double bitsPerSecond) {
  private static final Pattern BITS =
      Pattern.compile("([\\d._]+)\\h*([kmg]?)(?:bits?/s|bps|(?-i:b)/s)", Pattern.CASE_INSENSITIVE);
  private static final List<String> PREFIXES = List.of("", "k", "M", "G");
  private static final String UNLIMITED = "unlimited";

  public OriginBandwidth {
    if (!(bitsPerSecond >= 1_000)) {
      throw new InputException("a bandwidth must be at least 1kbit/s.");
    }
  }

  /**
   * Reads {@code 100Mbit/s}, in powers of 1,000, {@code 10MB/s}, in powers of 1,024, or {@code
   * unlimited}.
   */
  public static OriginBandwidth parse(String written) {
    String text = written.strip();
    Matcher bits = BITS.matcher(text);
    if (text.equalsIgnoreCase(UNLIMITED)) {
      return new OriginBandwidth(Double.POSITIVE_INFINITY);
    } else if (bits.matches() && !text.endsWith("Bps")) {
      int power =
          bits.group(2).isEmpty() ? 0 : 1 + "kmg".indexOf(bits.group(2).toLowerCase(Locale.ROOT));
      return new OriginBandwidth(
          Math.rint(Quantity.parseNumber(bits.group(1)) * Math.pow(1_000, power)));
    } else if (text.endsWith("B/s")) {
      return new OriginBandwidth(
          8.0 * Size.parse(text.substring(0, text.length() - "/s".length())).bytes());
    }
    throw new InputException(
        "\"" + written + "\" is not a bandwidth. Write it like 100Mbit/s, 10MB/s or unlimited.");
  }

  public boolean limited() {
    return Double.isFinite(bitsPerSecond);
  }

  @Override
  public String toString() {
    if (!limited()) {
      return UNLIMITED;
    } else if (bitsPerSecond % 1_000 != 0 && bitsPerSecond % 8 == 0) {
      return new Size((long) (bitsPerSecond / 8)) + "/s";
    }
    int power = 0;
    while (power + 1 < PREFIXES.size() && bitsPerSecond % Math.pow(1_000, power + 1) == 0) {
      power++;
    }
    return Quantity.format(bitsPerSecond / Math.pow(1_000, power)) + PREFIXES.get(power) + "bit/s";
  }
}
