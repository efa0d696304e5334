package dev.stampede.http.plan;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.Locale;

/**
 * Which HTTP a workload speaks.
 *
 * @param streams the requests that one HTTP/2 connection may have in flight
 */
public record VersionSettings(
    @Default("1.1") RequestVersion httpVersion, @Default("1") int streams) {
  public static final VersionSettings DEFAULT = new VersionSettings(new RequestVersion(1, 1), 1);

  /** The headers that HTTP/2 forbids (RFC 9113, section 8.2.2). */
  public static final List<String> CONNECTION_HEADERS =
      List.of("connection", "keep-alive", "proxy-connection", "transfer-encoding", "upgrade");

  public VersionSettings {
    InputException.checkRange("streams", streams, 1, 1_024);
    InputException.check(
        streams == 1 || httpVersion.major() == 2,
        "streams",
        "only HTTP/2 has streams. Set the HTTP version to 2.");
  }

  public boolean isHttp2() {
    return httpVersion.major() == 2;
  }

  /** The sockets that a connection needs: after GOAWAY, the next opens while the last finishes. */
  public int sockets() {
    return streams > 1 ? 2 : 1;
  }

  /** Refuses what does not go with the other settings of an {@code http} or {@code replay}. */
  public void check(int pipeline, boolean keepAlive) {
    InputException.check(
        isHttp2() || httpVersion.minor() == 1,
        "http_version",
        "only robots speak HTTP/1.0. Give 1.1 or 2.");
    InputException.check(
        !isHttp2() || pipeline == 1, "pipeline", "HTTP/2 has no pipeline. Use streams.");
    InputException.check(keepAlive || streams == 1, "streams", "several streams need keep_alive.");
  }

  /** Refuses a header that this version cannot carry. Connection stands for {@code keep_alive}. */
  public void checkHeader(String field, String name, String value) {
    boolean forbidden =
        (CONNECTION_HEADERS.contains(name.toLowerCase(Locale.ROOT))
                && !name.equalsIgnoreCase("Connection"))
            || (name.equalsIgnoreCase("TE") && !value.strip().equals("trailers"));
    InputException.check(
        !isHttp2() || !forbidden,
        field,
        "HTTP/2 cannot carry this " + name + " header, which is about an HTTP/1 connection.");
  }

  /** Words to add to a workload's description. */
  public String describe() {
    return !isHttp2() ? "" : ", HTTP/2" + (streams > 1 ? " with " + streams + " streams" : "");
  }

  public List<String> notes(Tally measured) {
    long waits = measured.count(Http2Counters.STREAM_WAITS);
    return waits == 0
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "The server allows fewer than %,d streams on a connection, so %,d requests waited"
                    + " for one, which counts as send lag. Use fewer streams and more connections.",
                streams,
                waits));
  }
}
