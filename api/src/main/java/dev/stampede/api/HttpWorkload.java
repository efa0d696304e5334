package dev.stampede.api;

/** One HTTP request, over and over. */
public final class HttpWorkload extends WorkloadSpec<HttpWorkload> {
  private HttpWorkload() {}

  /** Gets an {@code http://} or {@code https://} URL. */
  public static HttpWorkload of(String url) {
    HttpWorkload workload = new HttpWorkload();
    return workload.set("http.url", url);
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
}
