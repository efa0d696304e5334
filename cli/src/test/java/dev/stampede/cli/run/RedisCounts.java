package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Figures;
import dev.stampede.results.RunResult;
import java.nio.file.Path;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Holds a run of every command against INFO. */
final class RedisCounts {
  private static final String EVERY_COMMAND =
      "--keys=30 --no-preload --requests=6000 --multi-get=3 --verify=1 --ttl=1h --ttl-share=50%"
          + " --mix=get=30%,set=10%,add=5%,replace=5%,delete=10%,touch=5%,gat=5%,gets=10%,cas=10%"
          + ",incr=4%,decr=3%,append=3%";

  private RedisCounts() {}

  static Run runEveryCommand(Path directory, String address, Object... flags) {
    return Run.load(
        directory,
        Stream.of(
                new Object[] {"redis", address, "--command=LPUSH {key} x=5%"},
                EVERY_COMMAND.split(" "),
                flags)
            .flatMap(Stream::of)
            .toArray());
  }

  /** The function gives a field of INFO, added up over the servers. */
  static void check(RunResult result, ToLongFunction<String> info) {
    Figures total = result.total();
    ToLongFunction<String> calls = command -> info.applyAsLong("cmdstat_" + command);
    assertThat(total.errors()).isZero();
    assertThat(total.counter("hits")).isPositive().isEqualTo(info.applyAsLong("keyspace_hits"));
    assertThat(total.counter("misses")).isPositive().isEqualTo(info.applyAsLong("keyspace_misses"));
    assertThat(total.counter("verified")).isPositive();
    assertThat(completed(result, "get", "gets"))
        .isEqualTo(calls.applyAsLong("get") + calls.applyAsLong("mget"));
    assertThat(completed(result, "set", "add", "replace", "cas") - total.counter("cas_conflicts"))
        .isEqualTo(calls.applyAsLong("set"));
    for (String pair :
        "gets watch,cas exec,delete del,touch expire,gat getex,incr incr,decr decr,append append,lpush lpush"
            .split(",", -1)) {
      String[] names = pair.split(" ", 2);
      assertThat(completed(result, names[0]))
          .as(names[0])
          .isPositive()
          .isEqualTo(calls.applyAsLong(names[1]));
    }
  }

  static long completed(RunResult result, String... operations) {
    return result.operations().stream()
        .filter(part -> Stream.of(operations).anyMatch(name -> part.name().equals("redis." + name)))
        .mapToLong(part -> part.figures().completed())
        .sum();
  }
}
