package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.stats.ErrorKind;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.SocketException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailuresTest {
  /** The texts are those of each C library's strerror, and of the JDK on Windows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          glibc   | connect(..) failed: Cannot assign requested address            | NO_PORTS
          glibc   | bind(..) failed: Address already in use                        | NO_PORTS
          glibc   | connect(..) failed: Resource temporarily unavailable           | NO_PORTS
          glibc   | Too many open files                                            | NO_DESCRIPTORS
          glibc   | Connection timed out                                           | CONNECT_TIMEOUT
          glibc   | Connection refused                                             | CONNECTION_REFUSED
          glibc   | No route to host                                               | UNREACHABLE
          macOS   | Can't assign requested address                                 | NO_PORTS
          macOS   | No buffer space available                                      | NO_PORTS
          macOS   | Too many open files in system                                  | NO_DESCRIPTORS
          macOS   | Operation timed out                                            | CONNECT_TIMEOUT
          macOS   | Host is down                                                   | UNREACHABLE
          musl    | Address not available                                          | NO_PORTS
          musl    | Address in use                                                 | NO_PORTS
          musl    | No file descriptors available                                  | NO_DESCRIPTORS
          Windows | No buffer space available (maximum connections reached?): bind | NO_PORTS
          """)
  void aFailedConnectIsNamedAlikeOnEverySystem(String system, String text, ErrorKind kind) {
    Throwable cause = new IOException("wrapped", new SocketException(text));

    assertThat(Failures.ofConnect(cause, new Endpoint("127.0.0.1", 1)).kind())
        .as(system)
        .isEqualTo(kind);
  }
}
