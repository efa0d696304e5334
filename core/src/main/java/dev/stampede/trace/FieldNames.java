package dev.stampede.trace;

import static java.util.Map.entry;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that logs and traces give their fields. Case and punctuation do not count. */
final class FieldNames {
  // The best name comes first.
  private static final Map<TraceField, String> NAMES =
      new EnumMap<>(
          Map.ofEntries(
              entry(
                  TraceField.TIME,
                  """
                  msec timestampms timestampus timestampns timems timeus timens tsms tsus tsns \
                  edgestarttimestamp startutc starttime timestamp ts time timeiso8601 timelocal \
                  optime relativeunix datetime unixtime epoch realtime clocktime eventtime \
                  timestamps times timesec timeutc startlocal acceptdate reqtimesec date"""),
              entry(TraceField.DATE, "date"),
              entry(
                  TraceField.HOST,
                  """
                  xhostheader cshost httphost requesthost clientrequesthost reqhost authority \
                  urldomain vhost virtualhost host domain servername bucket hostname"""),
              entry(TraceField.REQUEST, "request requestline httprequest"),
              entry(
                  TraceField.METHOD,
                  """
                  method requestmethod httpmethod csmethod clientrequestmethod httprequestmethod \
                  reqmethod verb"""),
              entry(TraceField.OPERATION, "op operation optype opname cmd command"),
              entry(
                  TraceField.KEY,
                  """
                  url requesturl urlfull requesturi clientrequesturi urloriginal csuri uri \
                  csuristem requestpath clientrequestpath urlpath uripath reqpath path key xenvoyoriginpath \
                  cachekey anonymizedkey hashedhostpathquery hashedpathquery objectid objid \
                  object obj lbn id"""),
              entry(
                  TraceField.QUERY,
                  "csuriquery querystring query args urlquery uriquery requestquery querystr qs"),
              entry(
                  TraceField.STATUS,
                  """
                  status statuscode httpstatus scstatus edgeresponsestatus downstreamstatus \
                  responsecode responsestatus httpresponsestatuscode httpstatuscode \
                  elbstatuscode"""),
              entry(
                  TraceField.SIZE,
                  """
                  valuesize size objectsize objsize sizebytes bodybytessent contentlength bytes \
                  bytessent length edgeresponsebodybytes edgeresponsebytes downstreamcontentsize \
                  scbytes responsesize responsebodysize responsebytes httpresponsebodybytes \
                  sentbytes bodybytes bytesout valsize valuelen bytesread"""),
              entry(TraceField.FALLBACK_SIZE, "responsesize"),
              entry(TraceField.KEY_SIZE, "keysize keylen keylength"),
              entry(TraceField.TTL, "ttl ttls ttlsec ttlseconds"),
              entry(
                  TraceField.BODY_SIZE,
                  """
                  requestbodysize requestbodylength requestcontentsize httprequestbodybytes \
                  httpcontentlength contentlength bytesread bytesreceived receivedbytes \
                  requestlength requestsize requestbytes clientrequestbytes csbytes bytesin"""),
              entry(TraceField.COUNT, "opcount count repeat repeats")));

  // Within these, "host" or "status" is that of someone else.
  private static final Pattern ASIDE =
      Pattern.compile("(?i)(?:header|upstream|origin|tls|user|client|agent|kubernetes|log).*\\.");

  private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");

  private FieldNames() {}

  /** The column that each field has by its name. No column is taken twice. */
  static Map<TraceField, Integer> columns(List<String> names) {
    List<String> whole = names.stream().map(FieldNames::plain).toList();
    List<String> last =
        names.stream()
            .map(
                name ->
                    ASIDE.matcher(name).find() || name.contains(" ")
                        ? ""
                        : plain(name.substring(name.lastIndexOf('.') + 1)))
            .toList();
    Map<TraceField, Integer> columns = new EnumMap<>(TraceField.class);
    for (List<String> spelled : List.of(whole, last)) {
      NAMES.forEach(
          (field, known) -> {
            for (String name : known.split(" ", -1)) {
              int column = spelled.indexOf(name);
              if (column >= 0 && !columns.containsValue(column)) {
                columns.putIfAbsent(field, column);
              }
            }
          });
    }
    return columns;
  }

  static boolean namesTarget(List<String> names) {
    Map<TraceField, Integer> columns = columns(names);
    return columns.containsKey(TraceField.KEY) || columns.containsKey(TraceField.REQUEST);
  }

  /** The unit that a name such as {@code time_ms} states. */
  static @Nullable TimeUnit unit(String name) {
    return switch (plain(name).replaceFirst("^(?:timestamp|time|ts)", "")) {
      case "ms" -> TimeUnit.MILLISECONDS;
      case "us" -> TimeUnit.MICROSECONDS;
      case "ns" -> TimeUnit.NANOSECONDS;
      default -> null;
    };
  }

  static String plain(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
