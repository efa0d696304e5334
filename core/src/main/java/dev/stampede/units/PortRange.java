package dev.stampede.units;

import dev.stampede.input.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Local ports, ends included, written {@code 1024:30000}. */
public record PortRange(int low, int high) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,5})\\s*(?::|-|\\.\\.)\\s*(\\d{1,5})");

  public PortRange {
    if (low < 1 || high > 65_535 || low > high) {
      throw new InputException("ports run from 1 to 65535, and the lower one comes first.");
    }
  }

  public static PortRange parse(String text) {
    Matcher ends = FORM.matcher(text.strip());
    if (!ends.matches()) {
      throw new InputException("\"" + text + "\" is not a port range. Write it like 1024:30000.");
    }
    return new PortRange(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)));
  }

  @Override
  public String toString() {
    return low + ":" + high;
  }
}
