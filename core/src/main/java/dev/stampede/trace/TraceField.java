package dev.stampede.trace;

/** What a field of a trace can become. */
public enum TraceField {
  TIME,
  HOST,
  METHOD,
  OPERATION,
  KEY,
  STATUS,
  SIZE,
  KEY_SIZE,
  TTL,
  BODY_SIZE,
  COUNT
}
