package dev.stampede.keyvalue.items;

import java.util.Locale;

/** What a request asks a key-value server to do. */
public enum Command {
  SET,
  GET,
  ADD,
  DELETE,
  TOUCH,
  INCR;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The name of the operation in results and thresholds. */
  public String label() {
    return label;
  }

  /** Whether the request carries a value. */
  public boolean stores() {
    return this == SET || this == ADD;
  }
}
