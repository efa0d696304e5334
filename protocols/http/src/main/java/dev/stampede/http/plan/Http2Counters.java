package dev.stampede.http.plan;

import java.util.List;

/** The names of what HTTP/2 connections count. */
public final class Http2Counters {
  /** Connections that the server ended with GOAWAY. */
  public static final String GOAWAYS = "goaways";

  /** Requests that waited because the server allowed no more streams. */
  public static final String STREAM_WAITS = "stream_waits";

  public static final List<String> ALL = List.of(GOAWAYS, STREAM_WAITS);

  private Http2Counters() {}
}
