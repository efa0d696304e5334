package dev.stampede.api.internal.standing;

import dev.stampede.api.internal.remote.TokenFile;
import dev.stampede.cluster.CertificateAuthority;
import dev.stampede.cluster.Certificates;
import dev.stampede.coordinator.web.Token;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes a standing cluster's CA, certificates and token. */
public final class ClusterKeys {
  private ClusterKeys() {}

  /**
   * Writes the directories {@code coordinator}, {@code node} and {@code client} in this one.
   *
   * @param names those by which clients reach the API
   */
  public static void create(Path directory, List<String> names, Duration validity)
      throws GeneralSecurityException {
    try {
      write(directory, make(names, validity));
    } catch (IOException e) {
      throw new InputException("cannot write the certificates: " + TextFile.reason(e) + ".")
          .at(directory.toString());
    }
  }

  /** The files of each role, by name. */
  private static Map<String, Map<String, String>> make(List<String> names, Duration validity)
      throws GeneralSecurityException, IOException {
    CertificateAuthority authority = new CertificateAuthority(Instant.now(), validity);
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
                TokenFile.NAME,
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
            Map.of(Certificates.AUTHORITY, ca, TokenFile.NAME, token)));
  }

  private static void write(Path directory, Map<String, Map<String, String>> roles)
      throws IOException {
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
