package dev.stampede.memcached.server;

import dev.stampede.testing.Parser;
import dev.stampede.testing.ServedBytes;
import java.util.List;
import java.util.stream.Stream;

/** One client's requests to an empty built-in memcached. */
public final class MemcachedRequests extends Parser {
  @Override
  public List<String> samples() {
    return Stream.of(
            "set a 5 0 2|41|incr a 1|decr a 99|append a 0 0 1 noreply|!|gets b a|cas a 0 9 1 4|x|",
            "add a 0 0 1|xyz|touch a 9|delete a|flush_all|stats|version|quit|get a|",
            "set a 0 0 2000000|x",
            "\u0080\0|get a|")
        .map(requests -> requests.replace("|", "\r\n"))
        .toList();
  }

  @Override
  protected String read(List<byte[]> pieces) {
    return ServedBytes.by(
        new SessionHandler(new MemcachedCache(new ItemStore(1_000, () -> 1))), pieces);
  }
}
