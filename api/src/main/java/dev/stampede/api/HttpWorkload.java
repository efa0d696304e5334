package dev.stampede.api;

import java.nio.file.Path;

/** One HTTP request over and over, or a list of them. */
public final class HttpWorkload extends WorkloadSpec<HttpWorkload> {
  private HttpWorkload() {}

  /**
   * Gets an {@code http://} or {@code https://} URL. With a list of requests, it is their base URL.
   */
  public static HttpWorkload of(String url) {
    HttpWorkload workload = new HttpWorkload();
    return workload.set("http.url", url);
  }

  /** Sends the requests in a file, whose URLs name their servers. */
  public static HttpWorkload ofFile(Path requests) {
    return new HttpWorkload().requestFile(requests);
  }

  /** Sends the requests in a file: one URL a line, vegeta's targets, CSV or HAR. */
  public HttpWorkload requestFile(Path requests) {
    return set("http.request_file", requests.toAbsolutePath());
  }

  /** Adds to the list of requests. */
  public HttpWorkload request(HttpRequestSpec request) {
    fields.add("http.requests", request.fields.tree());
    return this;
  }

  /** Sets the method. The default is GET. */
  public HttpWorkload method(String method) {
    fields.set("http.method", method);
    return this;
  }

  /** Sends this body, in UTF-8. */
  public HttpWorkload body(String text) {
    fields.set("http.body", text);
    return this;
  }

  /** With false, opens a connection for each request. */
  public HttpWorkload keepAlive(boolean reuse) {
    fields.set("http.keep_alive", reuse);
    return this;
  }

  /**
   * Adds a header. As in a file, <code>${NAME}</code> in the value is read from the environment.
   */
  public HttpWorkload header(String name, String value) {
    fields.put("http.headers", name, value);
    return this;
  }

  /** Sets the number of requests in flight on each connection. The default is 1. */
  public HttpWorkload pipeline(int depth) {
    fields.set("http.pipeline", depth);
    return this;
  }

  /** Sets the version of HTTP: {@code 1.1}, the default, or {@code 2}. */
  public HttpWorkload httpVersion(String version) {
    return set("http.http_version", version);
  }

  /** With HTTP/2, sets the number of requests in flight on each connection. */
  public HttpWorkload streams(int count) {
    return set("http.streams", count);
  }

  /** Says what every reply must have. */
  public HttpWorkload expect(ExpectSpec checks) {
    return set("http.expect", checks.fields.tree());
  }

  /** Makes GETs ask for parts of their objects. */
  public HttpWorkload ranges(RangeSpec parts) {
    return set("http.ranges", parts.fields.tree());
  }
}
