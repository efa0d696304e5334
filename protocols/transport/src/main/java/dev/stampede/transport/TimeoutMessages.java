package dev.stampede.transport;

import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import java.time.Duration;

/** Words a request's timeout by how far the request had come. */
public final class TimeoutMessages {
  private TimeoutMessages() {}

  public static Failure of(Endpoint target, boolean connected, boolean midReply, Duration timeout) {
    String limit = Durations.format(timeout);
    if (!connected) {
      return new Failure(
          ErrorKind.CONNECT_TIMEOUT, "no connection to " + target + " within " + limit);
    }
    return midReply
        ? new Failure(
            ErrorKind.ENDLESS_REPLY, "a reply from " + target + " had not ended after " + limit)
        : new Failure(ErrorKind.TIMEOUT, "no reply from " + target + " within " + limit);
  }
}
