package dev.stampede.api;

/** One of a list of requests, for {@link HttpWorkload#request}. */
public final class HttpRequestSpec {
  final SpecFields fields = new SpecFields("request");

  private HttpRequestSpec() {}

  /** A request for a whole URL, or for a path under the workload's. It may hold templates. */
  public static HttpRequestSpec of(String urlOrPath) {
    return new HttpRequestSpec().set("url", urlOrPath);
  }

  /** Names it, for results and thresholds. Requests may share a name. */
  public HttpRequestSpec name(String name) {
    return set("name", name);
  }

  /** Sets how often it is sent, relative to the others. With no weights, they go in order. */
  public HttpRequestSpec weight(double weight) {
    return set("weight", SpecFields.plain(weight, 0));
  }

  /** Sets the method. The default is the workload's, or POST with a body. */
  public HttpRequestSpec method(String method) {
    return set("method", method);
  }

  /** Adds a header, in place of the workload's of that name. */
  public HttpRequestSpec header(String name, String value) {
    fields.put("headers", name, value);
    return this;
  }

  /** Sends this body, in UTF-8. */
  public HttpRequestSpec body(String text) {
    return set("body", text);
  }

  /** Says what its reply must have, in place of what the workload says. */
  public HttpRequestSpec expect(ExpectSpec checks) {
    return set("expect", checks.fields.tree());
  }

  private HttpRequestSpec set(String path, Object value) {
    fields.set(path, value);
    return this;
  }
}
