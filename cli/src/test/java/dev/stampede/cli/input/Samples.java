package dev.stampede.cli.input;

import java.util.Map;

/** A clean file of each kind. */
final class Samples {
  static final String PLAN =
      """
      name: café
      # A comment.
      workloads:
        - name: kv
          rate: 1.5k/s
          timeout: 2min
          memcached: {servers: [127.0.0.1:1], value_size: 2KB}
      phases:
        - duration: 10s
      """;

  static final String CAMPAIGN =
      """
      name: café
      plan: plan.yaml
      cool_down: 2min
      matrix:
        workloads.kv.rate: [1k/s, 2.5k/s]
      """;

  static final String MEMASLAP =
      """
      key
      20 30 1 # café
      value
      1 1000 0.8
      1001 10000 0.2
      cmd
      0 0.25
      1 0.75
      """;

  static final String PGL =
      """
      #include "part.pg"
      // café
      Server S = { contents = [ page ]; direct_access = contents; addresses = [ '127.0.0.1:1' ]; };
      Robot R = { origins = S.addresses; addresses = [ '127.0.0.1' ]; req_rate = 90/min; };
      use(S, R);
      """;

  static final String INCLUDE =
      """
      /* café */
      Content page = { size = table("sizes.pgd"); cachable = 37.5%; };
      size unused = 2KB;
      """;

  static final String TABLE =
      """
      size_distr sizes = {
      100:2000 10.5 # café
      :4000 30
      }
      """;

  static final String URLS = "/café\nhttp://127.0.0.1/b?x=1\n";

  static final String REMAP =
      """
      map /café http://127.0.0.1:1/ \\
        @plugin=cache_promote.so @pparam=--policy=lru @pparam=--hits=3
      """;

  static final String CSV = "url,size\n/café,1200\n/b,5\n/café,1200\n";

  static final String LOG =
      """
      ::1 - - [10/Oct/2025:13:55:36 +0000] "GET /café HTTP/1.1" 200 1200
      ::1 - - [10/Oct/2025:13:55:37 +0000] "GET /b HTTP/1.1" 200 5
      ::1 - - [10/Oct/2025:13:55:38 +0000] "GET /café HTTP/1.1" 200 1200
      """;

  /** The files that the commands need besides the one that is tried. */
  static final Map<String, String> COMPANIONS =
      Map.of(
          "plan.yaml",
          PLAN,
          "main.pg",
          PGL,
          "part.pg",
          INCLUDE,
          "sizes.pgd",
          TABLE,
          "few.log",
          "1 /café 1200\n".repeat(10) + "1 /b 5\n",
          "foreign.pg",
          """
              Robot R = {
                interests = [ "foreign" ]; foreign_trace = "foreign.log"; addresses = [ '127.0.0.1' ];
              };
              use(R);
              """,
          "world.yaml",
          """
              workloads:
                - polygraph: {origins: [127.0.0.1:1], world: {urls: {file: urls.txt}, capacity: 2}}
              phases: [{requests: 50}]
              """,
          // Any other path is left out, with a warning.
          "world.config",
          "map /caf%C3%A9 http://127.0.0.1:1/a\nmap /b?x=1 http://127.0.0.1:1/b\n");

  private Samples() {}
}
