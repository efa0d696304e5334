package dev.stampede.polygraph.plan;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.http.plan.Url;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.polygraph.world.UrlList;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Ratio;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Whole URLs, whose hosts need not be origins of ours. New objects take them in order, and start
 * over at the end.
 *
 * @param urls a line gives its first URL, so an access log will do
 * @param share the share of objects that are taken from the trace
 */
public record ForeignTrace(Content urls, @Default("100%") Ratio share) {
  private static final Pattern URL = Pattern.compile("(?i)(https?|ftp)://[^\\s\"\\u00a0]+");
  private static final int MOST_HOSTS = 65_536;

  public ForeignTrace {
    read(urls, "urls");
  }

  /**
   * What a trace holds.
   *
   * @param skipped how many lines have no URL, besides blank ones and comments
   */
  public record Lines(List<Url> urls, long skipped) {}

  /** The URLs in order. The name is for errors. */
  public static Lines read(Content file, String name) {
    List<Url> urls = new ArrayList<>();
    Map<Endpoint, Endpoint> hosts = new HashMap<>();
    long[] lines = {0};
    try {
      TextFile.eachEntry(
          file.bytes(),
          name,
          line -> {
            lines[0]++;
            Matcher found = URL.matcher(line.split("#", 2)[0]);
            if (found.find()) {
              Url url = url(found);
              Endpoint shared = hosts.computeIfAbsent(url.endpoint(), first -> first);
              urls.add(new Url(false, shared, url.target()));
            }
            if (urls.size() > UrlList.MOST) {
              throw InputException.pastLimit("the trace has more", UrlList.MOST, "URLs");
            } else if (hosts.size() > MOST_HOSTS) {
              throw InputException.pastLimit("the trace has more", MOST_HOSTS, "hosts");
            }
          });
    } catch (InputException e) {
      throw e.nested();
    }
    if (urls.isEmpty()) {
      throw new InputException(name + ": a trace needs http:// URLs.");
    }
    return new Lines(urls, lines[0] - urls.size());
  }

  private static Url url(Matcher found) {
    if (!found.group(1).equalsIgnoreCase("http")) {
      throw new InputException("a trace can hold only http:// URLs.");
    } else if (found.group().contains("${")) {
      throw new InputException("macros such as ${url_number} are not supported.");
    }
    Url url = Url.parse(found.group());
    if (url.target().length() > UrlList.LONGEST) {
      throw InputException.pastLimit("the path is longer", UrlList.LONGEST, "bytes");
    }
    return url;
  }
}
