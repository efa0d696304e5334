package dev.stampede.cli.cluster;

import static java.util.Objects.requireNonNull;

import dev.stampede.cli.console.Flags;
import dev.stampede.cli.remote.CredentialOptions;
import dev.stampede.cluster.CertificateAuthority;
import dev.stampede.cluster.Certificates;
import dev.stampede.coordinator.web.Token;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    try {
      write(make(names));
    } catch (IOException e) {
      throw new InputException("cannot write the certificates: " + TextFile.reason(e) + ".")
          .at(directory.toString());
    }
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

  /** The files of each role, by name. */
  private Map<String, Map<String, String>> make(List<String> names)
      throws GeneralSecurityException, IOException {
    CertificateAuthority authority = new CertificateAuthority(Instant.now(), Duration.ofDays(days));
    String ca = authority.certificate();
    String token = Token.random().reveal() + "\n";
    CertificateAuthority.Issued coordinator = authority.issue("coordinator", names);
    CertificateAuthority.Issued node = authority.issue("node", List.of());
    return new TreeMap<>(
        Map.of(
            "coordinator",
            Map.of(
                Certificates.AUTHORITY,
                ca,
                Certificates.CERTIFICATE,
                coordinator.certificate(),
                Certificates.KEY,
                coordinator.key(),
                CredentialOptions.TOKEN_FILE,
                token),
            "node",
            Map.of(
                Certificates.AUTHORITY,
                ca,
                Certificates.CERTIFICATE,
                node.certificate(),
                Certificates.KEY,
                node.key()),
            "client",
            Map.of(Certificates.AUTHORITY, ca, CredentialOptions.TOKEN_FILE, token)));
  }

  private void write(Map<String, Map<String, String>> roles) throws IOException {
    for (String role : roles.keySet()) {
      if (Files.exists(directory.resolve(role))) {
        throw new InputException(
                "it exists, and keys are never overwritten. Choose another directory.")
            .at(directory.resolve(role).toString());
      }
    }
    for (Map.Entry<String, Map<String, String>> role : roles.entrySet()) {
      Path own = Files.createDirectories(directory.resolve(role.getKey()));
      for (Map.Entry<String, String> file : role.getValue().entrySet()) {
        Path path = own.resolve(file.getKey());
        if (!file.getKey().endsWith(".crt")
            && path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.createFile(
              path,
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.writeString(path, file.getValue());
      }
    }
  }
}
