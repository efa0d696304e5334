package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.check;
import static dev.stampede.input.InputException.checkRange;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import org.jspecify.annotations.Nullable;

/**
 * The set of URLs.
 *
 * @param id left out, every run gets a fresh one, so that no cache has seen its URLs
 * @param urls a {@link UrlList} whose paths stand for the first objects
 * @param uniqueUrls makes every request a new URL, with a counter that starts here
 * @param prefilled how many cachable objects an earlier run has put in the cache
 * @param capacity the number of objects after which no new one is introduced
 */
public record World(
    @Default("Polygraph") String type,
    @Nullable String id,
    @Nullable Content urls,
    @Nullable Long uniqueUrls,
    @Nullable Order order,
    @Default("0") long prefilled,
    @Nullable Long capacity) {

  /** The most objects that a count may name. */
  static final long MOST_OBJECTS = 1_000_000_000_000L;

  public World {
    checkSegment("type", type);
    if (id != null) {
      checkSegment("id", id);
    }
    if (urls != null) {
      UrlList.check(urls, "urls");
    }
    if (uniqueUrls != null) {
      checkRange("unique_urls", uniqueUrls, 1, MOST_OBJECTS);
    }
    checkRange("prefilled", prefilled, 0, MOST_OBJECTS);
    if (capacity != null) {
      checkRange("capacity", capacity, 1, MOST_OBJECTS);
      check(uniqueUrls == null, "capacity", "a world of unique URLs cannot have a capacity.");
    }
  }

  /**
   * Shuffles each successive block of new objects, so that runs ask for the same set in different
   * orders.
   *
   * @param number which shuffle; 1 is the natural order
   * @param objects the size of a block
   */
  public record Order(long number, @Default("10000") long objects) {
    public Order {
      checkRange("number", number, 1, Long.MAX_VALUE);
      checkRange("objects", objects, 1, MOST_OBJECTS);
    }
  }

  private static void checkSegment(String field, String text) {
    check(
        text.matches("[\\w~-][\\w.~:-]{0,127}"),
        field,
        "a world's " + field + " goes in URLs: use up to 128 letters, digits and . _ ~ : -");
  }
}
