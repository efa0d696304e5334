package dev.stampede.cli.load;

import dev.stampede.input.InputException;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.units.Endpoint;
import java.util.List;
import java.util.stream.Stream;

/** memcached servers as the command line gives them. */
public final class ServerList {
  private ServerList() {}

  /** Reads addresses between commas or blanks. One with no port gets memcached's. */
  public static List<Endpoint> parse(String text, String place) {
    try {
      return Stream.of(text.split("[,\\s]+"))
          .filter(address -> !address.isEmpty())
          .map(address -> Endpoint.parse(address, MemcachedTraffic.DEFAULT_PORT))
          .toList();
    } catch (InputException e) {
      throw e.at(place);
    }
  }
}
