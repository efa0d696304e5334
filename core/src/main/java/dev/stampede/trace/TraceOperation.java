package dev.stampede.trace;

/** What a line of a key-value trace does to its key, in memcached's words. */
public enum TraceOperation {
  GET("GET"),
  GETS("GET"),
  SET("PUT"),
  ADD("PUT"),
  REPLACE("PUT"),
  CAS("PUT"),
  APPEND("PATCH"),
  PREPEND("PATCH"),
  INCR("PATCH"),
  DECR("PATCH"),
  TOUCH("PATCH"),
  DELETE("DELETE");

  private final String method;

  TraceOperation(String method) {
    this.method = method;
  }

  /** The HTTP method that comes closest. */
  public String method() {
    return method;
  }

  public boolean isRead() {
    return this == GET || this == GETS;
  }
}
