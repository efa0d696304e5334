package dev.stampede.cli.cluster;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.standing.ClusterKeys;
import dev.stampede.cli.console.Flags;
import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede certs}. */
@Command(
    name = "certs",
    description = "Make a CA, certificates and a token for a standing cluster.",
    footer = {
      "",
      "Examples:",
      "  stampede certs certs",
      "  stampede certs certs --host 127.0.0.2 --days 30"
    })
public final class CertsCommand implements Callable<Integer> {
  private static final List<String> LOOPBACK = List.of("localhost", "127.0.0.1", "::1");
  private static final int MOST_DAYS = 36_500;

  @Spec private @Nullable CommandSpec command;

  @Parameters(
      paramLabel = "DIR",
      description = "Gets a directory each for the coordinator, the nodes and the clients.")
  private Path directory = Path.of("");

  @Option(
      names = "--host",
      paramLabel = "NAME",
      split = ",",
      description =
          "A name or address by which clients reach the API, besides loopback. Repeatable.")
  private List<String> hosts = new ArrayList<>();

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How long they are valid. Default: 825.")
  private int days = 825;

  @Override
  public Integer call() throws GeneralSecurityException {
    if (days < 1 || days > MOST_DAYS) {
      throw new InputException("the days must be from 1 to 36,500, not " + days + ".").at("--days");
    }
    List<String> names =
        Stream.concat(
                hosts.stream()
                    .map(
                        host ->
                            Flags.parse(
                                "--host", host, text -> new Endpoint(text.strip(), 0).host())),
                LOOPBACK.stream())
            .distinct()
            .toList();
    ClusterKeys.create(directory, names, Duration.ofDays(days));
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    out.println("Give each machine its directory, with --certs:");
    out.println(
        "  "
            + directory.resolve("coordinator")
            + " to the coordinator, whose API is "
            + String.join(" or ", names));
    out.println("  " + directory.resolve("node") + " to every node");
    out.println("  " + directory.resolve("client") + " to whoever may send runs");
    return 0;
  }
}
