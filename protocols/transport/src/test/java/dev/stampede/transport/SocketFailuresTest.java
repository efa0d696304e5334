package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.SocketException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SocketFailuresTest {
  /** The texts are those of each C library's strerror, and of the JDK on Windows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          glibc   | connect(..) failed: Cannot assign requested address            | no_ports
          glibc   | bind(..) failed: Address already in use                        | no_ports
          glibc   | connect(..) failed: Resource temporarily unavailable           | no_ports
          glibc   | Too many open files                                            | no_descriptors
          glibc   | Connection timed out                                           | connect_timeout
          glibc   | Connection refused                                             | connection_refused
          glibc   | No route to host                                               | unreachable
          macOS   | Can't assign requested address                                 | no_ports
          macOS   | No buffer space available                                      | no_ports
          macOS   | Too many open files in system                                  | no_descriptors
          macOS   | Operation timed out                                            | connect_timeout
          macOS   | Host is down                                                   | unreachable
          musl    | Address not available                                          | no_ports
          musl    | Address in use                                                 | no_ports
          musl    | No file descriptors available                                  | no_descriptors
          Windows | No buffer space available (maximum connections reached?): bind | no_ports
          """)
  void aFailedConnectIsNamedAlikeOnEverySystem(String system, String text, String kind) {
    Throwable cause = new IOException("wrapped", new SocketException(text));

    assertThat(SocketFailures.ofConnect(cause, new Endpoint("127.0.0.1", 1)).kind().label())
        .as(system)
        .isEqualTo(kind);
  }
}
