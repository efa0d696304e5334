package dev.stampede.plan;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.units.Ratio;
import dev.stampede.world.UrlList;
import java.util.ArrayList;
import java.util.List;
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

  /** The URLs in order. The name is for errors. */
  public static List<Url> read(Content file, String name) {
    List<Url> urls = new ArrayList<>();
    int number = 0;
    for (String line : TextFile.decode(file.bytes(), name).lines().toList()) {
      number++;
      Matcher found = URL.matcher(line.split("#", 2)[0]);
      try {
        if (found.find()) {
          urls.add(url(found));
        }
      } catch (InputException e) {
        throw new InputException(name + ":" + number + ": " + e.getMessage());
      }
    }
    long hosts = urls.stream().map(Url::endpoint).distinct().count();
    if (hosts == 0 || hosts > MOST_HOSTS) {
      throw new InputException(name + ": a trace needs http:// URLs, on at most 65,536 hosts.");
    }
    return urls;
  }

  private static Url url(Matcher found) {
    if (!found.group(1).equalsIgnoreCase("http")) {
      throw new InputException("a trace can hold only http:// URLs.");
    } else if (found.group().contains("${")) {
      throw new InputException("macros such as ${url_number} are not supported.");
    }
    Url url = Url.parse(found.group());
    if (url.target().length() > UrlList.LONGEST) {
      throw new InputException("the path is longer than the limit of 8,000 bytes.");
    }
    return url;
  }
}
