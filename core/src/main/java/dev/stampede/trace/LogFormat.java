package dev.stampede.trace;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The access logs of web servers and proxies. */
record LogFormat(String label, Pattern pattern) implements LineFormat {
  /** The combined format only adds fields at the end. */
  static final LogFormat COMMON =
      new LogFormat(
          "common or combined log",
          Pattern.compile(
              "[^\"]*+(?<=]\\s)\"(?<method>[A-Z]++) (?<url>[^\\s\"]++)(?: [^\"]*+)?\"\\s++(?<status>\\d{3})\\s++(?:(?<size>\\d{1,15})|-)(?!\\S)"));

  static final LogFormat SQUID =
      new LogFormat(
          "Squid log",
          Pattern.compile(
              "[\\d.]++\\s++-?\\d++\\s++\\S++\\s++\\w++/(?<status>\\d{3})\\s++(?<size>\\d{1,15})\\s++(?<method>[A-Z]++)\\s++(?<url>\\S++)"));

  @Override
  public @Nullable TraceRequest parse(String line) {
    Matcher fields = pattern.matcher(line);
    if (!fields.lookingAt()) {
      return null;
    }
    String size = fields.group("size");
    return new TraceRequest(
        fields.group("method"),
        fields.group("url"),
        Integer.parseInt(fields.group("status")),
        OptionalLong.of(size == null ? 0 : Long.parseLong(size)));
  }
}
