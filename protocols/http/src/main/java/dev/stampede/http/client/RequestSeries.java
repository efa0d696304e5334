package dev.stampede.http.client;

import dev.stampede.http.plan.ResolvedRequest;
import dev.stampede.http.plan.Url;
import java.util.Objects;

/** What requests that are counted together share: an operation, any name, a server's root URL. */
record RequestSeries(String operation, String name, Url server) {
  static RequestSeries of(ResolvedRequest request) {
    return new RequestSeries(
        request.operation(), Objects.toString(request.name(), ""), request.server());
  }
}
