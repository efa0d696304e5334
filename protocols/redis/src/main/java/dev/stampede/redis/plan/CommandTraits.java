package dev.stampede.redis.plan;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What has to be known of a Redis command, by its name in lower case, to send it in a mix. */
final class CommandTraits {
  /** These change the state of a connection, or are not answered with exactly one reply. */
  private static final Pattern NOT_LOAD =
      Pattern.compile(
          "[ps]?(un)?subscribe|monitor|p?sync|replconf|quit|reset|shutdown|auth|hello|select"
              + "|multi|exec|discard|(un)?watch|asking|readonly|readwrite|client reply");

  private static final Map<String, Pattern> TYPES =
      Map.of(
          "hash", Pattern.compile("h[a-z]+"),
          "list",
              Pattern.compile(
                  "b?[lr](pushx?|pop|poplpush)|b?l(move|mpop)|l(index|insert|len|pos|range|rem|set|trim)"),
          "set",
              Pattern.compile(
                  "s(add|card|m?ismember|members|move|pop|randmember|rem|scan|intercard)"
                      + "|s(diff|inter|union)(store)?"),
          "zset", Pattern.compile("b?z[a-z]+|geo[a-z_]+"),
          "stream", Pattern.compile("x[a-z]+"),
          "hll", Pattern.compile("pf[a-z]+"));

  private static final Set<String> READS =
      Set.of(
          ("get mget getrange substr strlen lcs getbit bitcount bitpos bitfield_ro exists type ttl"
                  + " pttl expiretime pexpiretime dump touch object sort_ro eval_ro evalsha_ro"
                  + " fcall_ro hget hmget hgetall hexists hkeys hvals hlen hstrlen hrandfield hscan"
                  + " httl hpttl lindex llen lpos lrange scard sismember smismember smembers"
                  + " srandmember sscan sdiff sinter sintercard sunion zcard zcount zlexcount zrank"
                  + " zrevrank zscore zmscore zrange zrevrange zrangebyscore zrevrangebyscore"
                  + " zrangebylex zrevrangebylex zrandmember zscan zdiff zinter zintercard zunion"
                  + " geopos geodist geohash geosearch xlen xrange xrevrange xread pfcount"
                  + " json.get json.mget")
              .split(" "));

  private CommandTraits() {}

  /** The name may be followed by a subcommand. */
  static boolean isLoad(String name) {
    return !NOT_LOAD.matcher(name).matches();
  }

  /** Whether it is known to change nothing, so that a replica can answer it. */
  static boolean onlyReads(String name) {
    return READS.contains(name);
  }

  /**
   * What keeps its keys apart from those of other types, on which it would fail. It is empty for a
   * command on strings, or on any type. A module's commands start with the name of their type.
   */
  static String keySuffix(String name) {
    int dot = name.indexOf('.');
    if (dot > 0) {
      return ":" + name.substring(0, dot);
    }
    return TYPES.entrySet().stream()
        .filter(type -> type.getValue().matcher(name).matches())
        .map(type -> ":" + type.getKey())
        .findAny()
        .orElse("");
  }
}
