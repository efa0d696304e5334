package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.check;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Default;
import dev.stampede.units.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an origin's replies tell a cache.
 *
 * @param ttl how long every cachable object stays fresh. Left out, each kind of object has its own.
 * @param cacheControl the whole header of every cachable object, in place of the three times
 * @param gzip whether objects vary on Accept-Encoding
 */
public record ReplyRules(
    @Nullable Duration ttl,
    @Nullable Duration staleWhileRevalidate,
    @Nullable Duration staleIfError,
    @Nullable String cacheControl,
    @Default("true") boolean etag,
    @Default("true") boolean lastModified,
    @Default("false") boolean gzip) {
  /** Web Polygraph's servers send no ETag. */
  public static final ReplyRules POLYGRAPH =
      new ReplyRules(null, null, null, null, false, true, false);

  /** A lifetime that these rules do not give. */
  public static final long UNSTATED = -1;

  private static final String TOKEN = "[\\w!#$%&'*+.^`|~-]+";
  private static final Pattern DIRECTIVE =
      Pattern.compile("\\G *(" + TOKEN + ")(?:=(?:(" + TOKEN + ")|\"([ !#-~]*)\"))? *(?:,|\\z)");
  private static final String WHILE_REVALIDATING = "stale-while-revalidate";
  private static final String IF_ERROR = "stale-if-error";
  private static final List<String> TIMES =
      List.of("max-age", "s-maxage", WHILE_REVALIDATING, IF_ERROR);
  private static final long CATALOGUE_TTL = 600;
  private static final int LONGEST = 512;

  public ReplyRules {
    checkSeconds("ttl", ttl);
    checkSeconds("stale_while_revalidate", staleWhileRevalidate);
    checkSeconds("stale_if_error", staleIfError);
    if (cacheControl != null) {
      check(
          ttl == null && staleWhileRevalidate == null && staleIfError == null,
          "cache_control",
          "cache_control is the whole header, so the TTL and the stale times go in it, as in \"max-age=60, stale-if-error=600\".");
      checkHeader(cacheControl);
    }
  }

  /** Whether a shared cache may store the cachable objects after all. */
  public boolean storable() {
    return !forbids("no-store") && !forbids("private");
  }

  /** The seconds for which a shared cache may use a reply, or {@link #UNSTATED}. */
  public long lifetime() {
    if (cacheControl == null) {
      return ttl == null ? UNSTATED : ttl.toSeconds();
    }
    return !storable() || forbids("no-cache")
        ? 0
        : seconds("s-maxage", seconds("max-age", UNSTATED));
  }

  /**
   * The same for a catalogue's objects. With no lifetime in the header, a cache may choose its own.
   */
  public long catalogueLifetime() {
    long stated = lifetime();
    return stated != UNSTATED ? stated : cacheControl == null ? CATALOGUE_TTL : ObjectTraits.YEAR;
  }

  /** The most seconds past its lifetime for which a cache may serve a reply. */
  public long staleAllowance() {
    return Math.max(seconds(WHILE_REVALIDATING, 0), seconds(IF_ERROR, 0));
  }

  /** The directives for the stale times, each after a comma. */
  public String staleDirectives() {
    return (staleWhileRevalidate == null
            ? ""
            : ", " + WHILE_REVALIDATING + "=" + staleWhileRevalidate.toSeconds())
        + (staleIfError == null ? "" : ", " + IF_ERROR + "=" + staleIfError.toSeconds());
  }

  /** A few words on each field that is not at its default. */
  public List<String> describe() {
    return Stream.of(
            ttl == null ? "" : "TTL " + Durations.format(ttl),
            staleDirectives().replaceFirst(", ", ""),
            cacheControl == null ? "" : "Cache-Control \"" + cacheControl + "\"",
            etag ? "" : "no ETag",
            lastModified ? "" : "no Last-Modified",
            gzip ? "gzip" : "")
        .filter(words -> !words.isEmpty())
        .toList();
  }

  /** With a list of fields, a directive bears only on those. */
  private boolean forbids(String directive) {
    return "".equals(directives().get(directive));
  }

  private long seconds(String directive, long otherwise) {
    String value = directives().get(directive);
    return value == null ? otherwise : Long.parseLong(value);
  }

  private Map<String, String> directives() {
    return read(cacheControl != null ? cacheControl : "public" + staleDirectives());
  }

  /** The value of each directive, or nothing if the header is malformed. */
  private static Map<String, String> read(String header) {
    Map<String, String> directives = new HashMap<>();
    int end = 0;
    for (Matcher next = DIRECTIVE.matcher(header); next.find(); end = next.end()) {
      directives.putIfAbsent(
          next.group(1).toLowerCase(Locale.ROOT),
          next.group(2) != null ? next.group(2) : requireNonNullElse(next.group(3), ""));
    }
    return end == header.length() ? directives : Map.of();
  }

  private static void checkHeader(String header) {
    check(
        header.length() <= LONGEST && !read(header).isEmpty(),
        "cache_control",
        "cache_control takes directives between commas, as in \"public, max-age=60\", in up to "
            + LONGEST
            + " ASCII characters.");
    for (String time : TIMES) {
      check(
          read(header).getOrDefault(time, "0").matches("\\d{1,10}"),
          "cache_control",
          time + " takes a whole number of seconds, as in " + time + "=60.");
    }
  }

  private static void checkSeconds(String field, @Nullable Duration time) {
    check(
        time == null || time.toNanosPart() == 0,
        field,
        "HTTP counts " + field + " in whole seconds.");
  }
}
