package dev.stampede.plan;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * TCP settings.
 *
 * @param linger how long a close may wait for unsent bytes; zero is the same as none
 */
public record SocketOptions(@Default("false") boolean nagle, @Nullable Duration linger) {
  public static final SocketOptions DEFAULT = new SocketOptions(false, null);

  public SocketOptions {
    check(
        linger == null || linger.toSeconds() < 65_535, "linger", "linger is limited to 18 hours.");
  }

  /** The value of SO_LINGER: whole seconds, rounded up, or -1 for off. */
  public int lingerSeconds() {
    return linger == null || linger.isZero() ? -1 : (int) Math.ceil(linger.toNanos() / 1e9);
  }
}
