package dev.stampede.trace;

import java.util.Locale;

/** What a field of a trace can become. */
public enum TraceField {
  TIME,
  /** The day, where the time is only a time of day. */
  DATE,
  HOST,
  /** A request line, which has the method and the URL. */
  REQUEST,
  METHOD,
  OPERATION,
  /** A URL, a path, a key or an id. */
  KEY,
  QUERY,
  STATUS,
  SIZE,
  /** Stands in for a size of -1. */
  FALLBACK_SIZE,
  KEY_SIZE,
  TTL,
  BODY_SIZE,
  COUNT;

  /** What users call it. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
