package dev.stampede.promotion.proxy;

import java.util.Locale;

/** What the proxy counts. */
enum ProxyCounter {
  REQUESTS("Requests from clients"),
  HITS("Replies whose body came from the cache"),
  MISSES("Replies relayed from an origin"),
  REFUSED("Requests that were malformed or that no rule maps"),
  HIT_BYTES("Body bytes served from the cache"),
  ORIGIN_REQUESTS("Requests sent to origins"),
  ORIGIN_BYTES("Body bytes received from origins"),
  ORIGIN_CONNECTIONS("Connections opened to origins"),
  ORIGIN_ERRORS("Origin requests that failed or timed out"),
  REVALIDATIONS("Stored responses that an origin confirmed with 304"),
  REFRESHES("Background refreshes started"),
  COLLAPSE_WAITS("Requests that waited for another's fetch"),
  COLLAPSED("Requests that waited and were then served from the cache"),
  COLLAPSE_FETCHES("Requests that waited and then went to the origin themselves"),
  COLLAPSE_TIMEOUTS("Requests that waited as long as they may"),
  OBJECTS_WRITTEN("Responses written to the cache"),
  BYTES_WRITTEN("Body bytes written to the cache"),
  BYTES_NOT_PROMOTED("Body bytes that only a promotion policy kept out of the cache");

  private final String help;

  ProxyCounter(String help) {
    this.help = help;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String help() {
    return help;
  }
}
