package dev.stampede.cli.memaslap;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** memaslap's options as they were typed, and the three that Stampede adds to them. */
final class MemaslapOptions {
  @Option(
      names = {"-s", "--servers"},
      paramLabel = "LIST",
      description = "As HOST[:PORT],HOST[:PORT]. Default: $MEMCACHED_SERVERS.")
  @Nullable String servers;

  @Option(
      names = {"-T", "--threads"},
      paramLabel = "N",
      description = "Threads on each node. Default: 1.")
  String threads = "1";

  @Option(
      names = {"-c", "--concurrency"},
      paramLabel = "N",
      description = "Clients over all nodes, each with one request in flight. Default: 16.")
  @Nullable String concurrency;

  @Option(
      names = {"-n", "--conn_sock"},
      paramLabel = "N",
      description = "TCP sockets that each client uses in turn. Default: 1.")
  @Nullable String sockets;

  @Option(
      names = {"-x", "--execute_number"},
      paramLabel = "N",
      description = "Stop after exactly N operations over all nodes. Each key got is one.")
  @Nullable String executeNumber;

  @Option(
      names = {"-t", "--time"},
      paramLabel = "TIME",
      description = "Stop after this long, as in 30s, 2m, 1h or 1d. Default: 600s.")
  @Nullable String time;

  @Option(
      names = {"-F", "--cfg_cmd"},
      paramLabel = "FILE",
      description =
          "Key sizes, value sizes and the mix. Default: ~/.memaslap.cnf or ~/.memslap.cnf.")
  @Nullable Path config;

  @Option(
      names = {"-w", "--win_size"},
      paramLabel = "N",
      description = "Objects that each client remembers; k is 1,024. Default: 10k.")
  @Nullable String window;

  @Option(
      names = {"-X", "--fixed_size"},
      paramLabel = "BYTES",
      description = "One size for all values.")
  @Nullable String fixedSize;

  @Option(
      names = {"-v", "--verify"},
      paramLabel = "SHARE",
      description = "Compare this share of the values got, from 0 to 1.")
  @Nullable String verify;

  @Option(
      names = {"-d", "--division"},
      paramLabel = "N",
      description = "Keys in each get. Default: 1.")
  @Nullable String division;

  @Option(
      names = {"-S", "--stat_freq"},
      paramLabel = "TIME",
      description = "Print latency tables this often, and at the end.")
  @Nullable String statFrequency;

  @Option(
      names = {"-e", "--exp_verify"},
      paramLabel = "SHARE",
      description = "Give this share of objects a lifetime, and check that it is kept.")
  @Nullable String expiring;

  @Option(
      names = {"-o", "--overwrite"},
      paramLabel = "SHARE",
      description = "The share of sets that give a stored key a new value.")
  @Nullable String overwrite;

  @Option(
      names = {"-R", "--reconnect"},
      description = "Reconnect when a server closes a connection.")
  boolean reconnect;

  @Option(
      names = {"-U", "--udp"},
      description = "Send everything over UDP, to the same port number.")
  boolean udp;

  @Option(
      names = {"-a", "--facebook"},
      description = "Set over TCP and multi-get over UDP. Needs -d.")
  boolean facebook;

  @Option(
      names = {"-B", "--binary"},
      description = "Use the binary protocol.")
  boolean binary;

  @Option(
      names = {"-P", "--tps"},
      paramLabel = "N",
      description = "Operations a second over all nodes; k is 1,024.")
  @Nullable String tps;

  @Option(
      names = {"-p", "--rep_write"},
      paramLabel = "N",
      description = "Set on one of the first N servers, and get from another.")
  @Nullable String writers;

  @Option(
      names = {"-b", "--verbose"},
      description = "Describe failed verifications on standard error.")
  boolean verbose;

  @Option(
      names = "--ttl",
      paramLabel = "TIME",
      description = "The lifetime that -e gives. Default: 60s.")
  @Nullable String ttl;

  @Option(
      names = "--expiry-slack",
      paramLabel = "TIME",
      description = "How far either way -e lets a lifetime be off. Default: 5s.")
  @Nullable String expirySlack;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long a request waits for its reply. Default: 5s, or 1s with -U or -a.")
  @Nullable String timeout;
}
