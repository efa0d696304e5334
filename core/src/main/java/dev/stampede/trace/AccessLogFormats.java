package dev.stampede.trace;

import dev.stampede.trace.AccessLogSplitter.Shape;
import dev.stampede.trace.LineFormat.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The access logs whose fields are known by position. */
final class AccessLogFormats {
  /**
   * A log with a quoted request line.
   *
   * @param fields their names, with brackets around the one that {@link AccessLogSplitter} takes
   *     for the time
   * @param signature what its lines have, and those of the common log do not
   */
  private record Dialect(String label, Escaping escaping, String fields, String signature) {}

  private static final String ENVOY_END =
      " bytes_received bytes_sent duration upstream_service_time x_forwarded_for user_agent"
          + " request_id authority upstream_host";
  private static final String ENVOY_COUNTS = " \\d++ \\d++ [\\d-]++ \\S++ \"";
  private static final String ELB =
      "time elb client target request_processing_time target_processing_time"
          + " response_processing_time elb_status_code target_status_code received_bytes"
          + " [sent_bytes] request user_agent ssl_cipher ssl_protocol";
  private static final String ELB_SIGNATURE = "Z (?:\\S++ ){3}(?:[\\d.-]++ ){7}\"";

  private static final List<Dialect> DIALECTS =
      List.of(
          new Dialect(
              "HAProxy log",
              Escaping.HAPROXY,
              "client [accept_date] frontend backend timers status_code bytes request_cookie"
                  + " response_cookie termination_state connections queues request",
              "] \\S++ \\S++ (?:[+-]?\\d++/){4}[+-]?\\d++ "),
          new Dialect(
              "AWS S3 log",
              Escaping.NONE,
              "bucket_owner bucket [time] remote_ip requester request_id s3_operation s3_key"
                  + " request http_status error_code bytes_sent whole_object_size total_time"
                  + " turn_around_time referer user_agent",
              "] (?:\\S++ ){3}[A-Z3]++\\.[\\w.]++ \\S++ \""),
          new Dialect(
              "AWS ALB log",
              Escaping.BACKSLASH,
              "type " + ELB,
              "(?:^| )(?:https?|h2|grpcs?|wss?) \\S+" + ELB_SIGNATURE),
          new Dialect("AWS ELB log", Escaping.BACKSLASH, ELB, ELB_SIGNATURE),
          envoy("", ""),
          envoy(" failure_reason", " \"[^\"]*+\""),
          envoy(" mixer_status failure_reason", " \"[^\"]*+\" \"[^\"]*+\""),
          envoy(" code_details termination_details failure_reason", " \\S++ \\S++ \"[^\"]*+\""));

  private static final Pattern SQUID_RESULT = Pattern.compile("\\w++/\\d{3}");
  private static final Pattern DOMAIN =
      Pattern.compile("(?:\\w++=\"?)?(?:[\\w-]++\\.)+[a-zA-Z]{2,}+(?::\\d++)?\"?");
  private static final Pattern VIRTUAL_HOST =
      Pattern.compile("(?=.*[a-zA-Z:])[\\w.-]++(?::\\d++)?");

  private AccessLogFormats() {}

  static List<LineFormat> of(List<SampleLine> lines) {
    List<LineFormat> formats = new ArrayList<>();
    squid(lines).ifPresent(formats::add);
    AccessLogSplitter whole = new AccessLogSplitter(new Shape(0, 0, Cells.MOST));
    List<Shape> shapes = new ArrayList<>();
    List<SampleLine> requests = new ArrayList<>();
    for (SampleLine line : lines) {
      if (line.split(whole).count > 0) {
        shapes.add(whole.lastShape());
        requests.add(line);
      }
    }
    if (!requests.isEmpty()) {
      Shape usual = Samples.commonest(shapes);
      formats.add(
          DIALECTS.stream()
              .filter(dialect -> isIn(dialect, requests))
              .findFirst()
              .map(dialect -> format(dialect, usual))
              .orElseGet(() -> common(usual, requests)));
    }
    return formats;
  }

  // Istio has added fields after the flags, in three ways.
  private static Dialect envoy(String fields, String signature) {
    return new Dialect(
        "Envoy log",
        Escaping.NONE,
        "[start_time] request response_code response_flags" + fields + ENVOY_END,
        "T[\\d:.]++[\\w:+-]*+] \"[^\"]*+\" \\d++ [A-Za-z,-]++" + signature + ENVOY_COUNTS);
  }

  private static boolean isIn(Dialect dialect, List<SampleLine> lines) {
    Pattern signature = Pattern.compile(dialect.signature);
    return Samples.most(lines, line -> signature.matcher(Samples.start(line)).find());
  }

  private static LineFormat format(Dialect dialect, Shape usual) {
    List<String> marked = List.of(dialect.fields.split(" ", -1));
    List<String> names =
        new ArrayList<>(marked.stream().map(name -> name.replaceAll("[\\[\\]]", "")).toList());
    int time =
        marked.indexOf(marked.stream().filter(n -> n.startsWith("[")).findAny().orElseThrow());
    int request = names.indexOf("request");
    while (names.size() <= request + usual.after()) {
      names.add("field " + (names.size() + 1));
    }
    Shape shape = new Shape(time, request - time - 1, names.size() - request - 1);
    return LineFormat.named(
        dialect.label, new AccessLogSplitter(shape), dialect.escaping, names, Rule.DISTINCT);
  }

  /** The common log, with whatever its lines have before, between and after its fields. */
  private static LineFormat common(Shape usual, List<SampleLine> lines) {
    Shape shape = new Shape(usual.before(), usual.between(), Math.max(2, usual.after()));
    Splitter splitter = new AccessLogSplitter(shape);
    List<Cells> rows = Samples.split(lines, splitter);
    int time = shape.before();
    int request = shape.request();
    List<String> names = new ArrayList<>();
    while (names.size() <= request + shape.after()) {
      names.add("field " + (names.size() + 1));
    }
    if (time >= 3) {
      Collections.copy(names.subList(time - 3, time), List.of("client", "ident", "user"));
    }
    names.set(time, "time");
    Collections.copy(names.subList(request, request + 3), List.of("request", "status", "bytes"));
    boolean combined =
        shape.after() >= 4
            && Samples.most(
                rows, row -> row.isAbsent(request + 3) || row.text(request + 3).contains("://"));
    if (combined) {
      Collections.copy(names.subList(request + 3, request + 5), List.of("referer", "user_agent"));
    }
    LineFormat format =
        LineFormat.named(
            "common or combined log", splitter, Escaping.BACKSLASH, names, Rule.DISTINCT);
    // Apache puts the virtual host first, and lighttpd in the place of ident.
    if (time >= 4 && Samples.mostMatch(rows, time - 4, VIRTUAL_HOST)) {
      return format.with(TraceField.HOST, time - 4);
    }
    for (int column = 0; column < names.size(); column++) {
      boolean free =
          names.get(column).startsWith("field")
              ? column > 0 && column > time - 3
              : column == time - 2;
      if (free && Samples.mostMatch(rows, column, DOMAIN)) {
        return format.with(TraceField.HOST, column);
      }
    }
    return format;
  }

  /** Squid's own format, which Traffic Server writes too, after any prefix. */
  private static Optional<LineFormat> squid(List<SampleLine> lines) {
    Splitter splitter = new DelimitedSplitter(' ');
    List<Integer> prefixes = new ArrayList<>();
    for (Cells row : Samples.split(lines, splitter)) {
      for (int column = 3; column < Math.min(16, row.count - 3); column++) {
        if (SQUID_RESULT.matcher(row.text(column)).matches()) {
          prefixes.add(column - 3);
          break;
        }
      }
    }
    if (prefixes.isEmpty()) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>(Collections.nCopies(Samples.commonest(prefixes), ""));
    names.addAll(
        List.of("time elapsed client status bytes method url user peer type".split(" ", -1)));
    return Optional.of(
        LineFormat.named(
            "Squid log", splitter, Escaping.NONE, names, Rule.RESULT_CODE, Rule.DISTINCT));
  }
}
