package dev.stampede.redis.codec;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.ReplyStatus;
import java.util.Map;
import java.util.Set;

/**
 * What an error reply means for its request and its connection, by the code that it starts with.
 */
final class RedisErrors {
  /** In a cluster, another server or a later try can still serve such a request. */
  private static final Set<String> PASSING =
      Set.of("MOVED", "ASK", "TRYAGAIN", "CLUSTERDOWN", "LOADING", "MASTERDOWN", "READONLY");

  private static final String USE_CLUSTER = "it is part of a cluster: add --cluster";

  private static final Map<String, String> ADVICE =
      Map.of(
          "MOVED", USE_CLUSTER,
          "ASK", USE_CLUSTER,
          "CROSSSLOT", "the keys of one command need --cluster and a common hash tag",
          "READONLY", "aim at its primary, or list that first and add --writers 1",
          "NOAUTH", "give the password with --password",
          "NOPROTO", "use --resp 2",
          "WRONGTYPE", "the key holds another type, so give this command keys of its own");

  private RedisErrors() {}

  static void refuse(KeyValueExchange exchange, String error, boolean cluster) {
    int blank = error.indexOf(' ');
    String code = blank < 0 ? error : error.substring(0, blank);
    if (cluster && PASSING.contains(code)) {
      exchange.refuse(ReplyStatus.REDIRECT, error);
    } else {
      String advice = ADVICE.get(code);
      exchange.refuse(statusOf(code, error), advice == null ? error : error + " (" + advice + ")");
    }
  }

  private static ReplyStatus statusOf(String code, String error) {
    if (code.equals("NOAUTH") || code.equals("WRONGPASS")) {
      return ReplyStatus.UNAUTHENTICATED;
    } else if (error.startsWith("ERR max number of clients")) {
      return ReplyStatus.CONNECTION_LIMIT;
    } else if (code.equals("DENIED") || error.startsWith("ERR Protocol error")) {
      return ReplyStatus.REJECTED;
    } else if (error.startsWith("ERR value is not an integer")) {
      return ReplyStatus.NOT_NUMERIC;
    }
    return ReplyStatus.SERVER_ERROR;
  }
}
