package dev.stampede.cli.memaslap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.testing.RealMemcached;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs {@code stampede memaslap}, and reads its output as a script would. */
record Memaslap(Run run) {
  static final String USUAL = "key\n64 64 1\nvalue\n1024 1024 1\ncmd\n0 0.1\n1 0.9\n";

  static Memaslap run(Path directory, String options) {
    return run(directory, USUAL, options);
  }

  /** The config is always named, so that none in the home directory is read. */
  static Memaslap run(Path directory, String config, String options) {
    return new Memaslap(Run.load(directory, arguments(directory, config, options)));
  }

  static Object[] arguments(Path directory, String config, String options) {
    try {
      Path file = Files.writeString(directory.resolve("config"), config);
      return Stream.concat(Stream.of("memaslap", "-F", file), Stream.of(options.split(" +")))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Memaslap exits(int code) {
    run.expectExit(code);
    return this;
  }

  /** The number after a label, such as {@code cmd_get} or {@code Ops}. */
  long get(String label) {
    Matcher found = Pattern.compile(Pattern.quote(label) + ": (\\d+)").matcher(run.out());
    assertThat(found.find()).as("%s in:%n%s", label, run.out()).isTrue();
    return Long.parseLong(found.group(1));
  }

  /** Checks gets, sets and misses against the sums of the servers' own counters. */
  Memaslap agreesWith(RealMemcached... servers) {
    for (String counter : new String[] {"cmd_get", "cmd_set", "get_misses"}) {
      assertThat(get(counter))
          .as(counter)
          .isEqualTo(Stream.of(servers).mapToLong(server -> server.stat(counter)).sum());
    }
    return this;
  }
}
