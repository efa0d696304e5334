// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class HttpWorkload extends WorkloadSpec<HttpWorkload> {
  HttpWorkload() {}

  public HttpWorkload body(String a) {
    throw null;
  }

  public HttpWorkload header(String a, String b) {
    throw null;
  }

  public HttpWorkload keepAlive(boolean a) {
    throw null;
  }

  public HttpWorkload method(String a) {
    throw null;
  }

  public static HttpWorkload of(String a) {
    throw null;
  }

  public HttpWorkload pipeline(int a) {
    throw null;
  }
}
