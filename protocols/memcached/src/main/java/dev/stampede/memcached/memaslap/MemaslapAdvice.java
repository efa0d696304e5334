package dev.stampede.memcached.memaslap;

import dev.stampede.memcached.codec.MemcachedCodec;
import dev.stampede.memcached.codec.Reassembler;
import dev.stampede.memcached.plan.MemcachedTraffic;
import java.util.function.Consumer;

/** What can be told, before a run, about sizes that a datagram or the server will not take. */
public final class MemaslapAdvice {
  /** memcached's default limit on an object, less its own header. */
  private static final int LARGEST_OBJECT = (1 << 20) - 59;

  private MemaslapAdvice() {}

  public static void about(MemcachedTraffic traffic, Consumer<String> say) {
    int keys = traffic.settings().multiGet().most();
    int longestKey = traffic.settings().profile().longestKey();
    int longestGet =
        Reassembler.HEADER_LENGTH
            + MemcachedCodec.of(traffic.protocol()).multiGetLength(keys, keys * longestKey);
    if (traffic.udp() != MemcachedTraffic.Udp.NEVER
        && longestGet > MemcachedTraffic.LONGEST_DATAGRAM) {
      say.accept(
          "Note: "
              + keys
              + " keys of up to "
              + longestKey
              + " bytes do not fit a UDP request of 1,400 bytes, so multi-gets are split over several requests.");
    }
    if (longestKey + traffic.settings().profile().valueSize().longest() > LARGEST_OBJECT) {
      say.accept(
          "Warning: memcached refuses objects this large unless it was started with a larger -I.");
    }
  }
}
