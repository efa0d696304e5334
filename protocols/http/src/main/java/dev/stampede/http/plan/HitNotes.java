package dev.stampede.http.plan;

import dev.stampede.http.hits.HitEvidence;
import dev.stampede.http.hits.UnjudgedReason;
import dev.stampede.stats.Counters;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Tally;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why an HTTP workload has no hit ratio, and what would give it one. */
public final class HitNotes {
  private static final String NGINX = "add_header X-Cache-Status $upstream_cache_status";
  private static final String OWN_RULE = "--hit-if 'NAME: REGEX'";

  private HitNotes() {}

  public static List<String> of(Tally measured, @Nullable HitRule rule) {
    Lookups objects = Lookups.of(measured, HitKind.HIT_RATIO);
    boolean known = objects.ratio().isPresent();
    if (known && !Lookups.of(measured, HitKind.BYTE_HIT_RATIO).inDoubt()) {
      return measured.count(HitEvidence.HIT_IF.counter()) > 0 && measured.count(Counters.HITS) == 0
          ? List.of("No reply matched the hit rule '" + rule + "', so all count as misses.")
          : List.of();
    }
    return Stream.of(UnjudgedReason.values())
        .filter(doubt -> measured.count(doubt.counter()) > 0)
        .max(Comparator.comparingLong(doubt -> measured.count(doubt.counter())))
        .map(
            doubt ->
                String.format(
                    Locale.ROOT,
                    "The %shit ratio is unknown: %,d of the replies %s",
                    known ? "byte " : "",
                    measured.count(doubt.counter()),
                    advice(doubt)))
        .stream()
        .toList();
  }

  private static String advice(UnjudgedReason doubt) {
    return switch (doubt) {
      case NO_MARK ->
          "had no cache header. If the target is a cache, have it send Cache-Status or X-Cache, or give "
              + OWN_RULE
              + ".";
      case NO_MARK_FROM_NGINX ->
          "had no cache header. If this nginx caches, turn one on: " + NGINX + ".";
      case YOUNG_AGE ->
          "had only an Age, so low that a miss could have it too. Have the cache send the"
              + " Cache-Status or X-Cache header, or give "
              + OWN_RULE
              + ".";
      case TRAFFIC_SERVER ->
          "came through Traffic Server, which sends Age on hits and misses alike. Turn on the"
              + " codes in its Via header: set proxy.config.http.insert_response_via_str to 2.";
      case NGINX ->
          "came through nginx with only another cache's headers, which it may have stored. Turn on"
              + " its own header ("
              + NGINX
              + ") or, if it does not cache, give "
              + OWN_RULE
              + ".";
      case REPEATED_MISS ->
          "were marked as misses by nginx, which had no hit although cachable URLs were repeated."
              + " If it stands in front of another nginx, it may be replaying that one's header:"
              + " turn on its own ("
              + NGINX
              + "). If not, it stored nothing.";
      case VARNISH ->
          "came through Varnish, which sends Age on hits and misses alike. Let it send its"
              + " X-Varnish header, or give "
              + OWN_RULE
              + ".";
      case SQUID ->
          "were marked HIT by Squid 5, which marks a revalidation the same. Have it send the"
              + " X-Cache-Status header, with the lines of squid.conf in docs/hits.md.";
      case UNKNOWN_VALUE ->
          "had a cache header with a value that Stampede does not know. Give " + OWN_RULE + ".";
      case RULE_LIMIT ->
          "had a header of over 1,024 characters, or one on which the hit rule took over 100,000"
              + " steps. Simplify the expression.";
    };
  }
}
