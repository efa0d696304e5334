package dev.stampede.input;

import java.util.Locale;
import java.util.function.Consumer;

/** Passes on a file's first warnings and counts the rest, so that a wrong file floods no screen. */
public final class Warnings implements Consumer<String>, AutoCloseable {
  private static final int MOST = 100;

  private final String file;
  private final Consumer<String> shown;
  private long count;

  public Warnings(String file, Consumer<String> shown) {
    this.file = file;
    this.shown = shown;
  }

  @Override
  public void accept(String warning) {
    if (++count <= MOST) {
      shown.accept(InputException.printable(warning));
    }
  }

  /** Says how many were left out, if any. */
  @Override
  public void close() {
    if (count > MOST) {
      shown.accept(String.format(Locale.ROOT, "%s: warnings left out: %,d.", file, count - MOST));
    }
  }
}
