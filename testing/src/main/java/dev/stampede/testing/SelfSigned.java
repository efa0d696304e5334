package dev.stampede.testing;

import java.nio.file.Path;
import java.util.stream.Stream;

/** A server's certificate that is its own authority, and its key, as PEM files. */
public record SelfSigned(Path certificate, Path key) {
  /** Makes one with openssl, for a host name. */
  public static SelfSigned of(Path directory, String host) {
    SelfSigned made =
        new SelfSigned(directory.resolve(host + ".crt"), directory.resolve(host + ".key"));
    String command =
        "%s req -x509 -newkey rsa:2048 -nodes -keyout %2$s.key -out %2$s.crt -subj /CN=%2$s -addext subjectAltName=DNS:%2$s"
            .formatted(Installed.program("openssl"), host);
    try (Spawned openssl = Spawned.program(directory, Stream.of(command.split(" ")).toArray())) {
      openssl.awaitSuccess();
    }
    return made;
  }
}
