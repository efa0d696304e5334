package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The installed memcached, on a loopback port for both TCP and UDP. */
public final class RealMemcached implements AutoCloseable {
  private final Spawned process;
  private final int port;

  private RealMemcached(Spawned process, int port) {
    this.process = process;
    this.port = port;
  }

  public static RealMemcached start(Path directory, Object... options) {
    return startOn(Ports.free(), directory, options);
  }

  public static RealMemcached startOn(int port, Path directory, Object... options) {
    Object[] usual = {
      Installed.program("memcached"),
      "-u",
      System.getProperty("user.name"),
      "-l",
      "127.0.0.1",
      "-p",
      port,
      "-U",
      port,
      "-t",
      1
    };
    Spawned process =
        Spawned.program(directory, Stream.concat(Stream.of(usual), Stream.of(options)).toArray());
    Ports.awaitListening(process, port);
    return new RealMemcached(process, port);
  }

  public int port() {
    return port;
  }

  public String address() {
    return "127.0.0.1:" + port;
  }

  public Spawned process() {
    return process;
  }

  /** One of the server's own counters. */
  public long stat(String name) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write("stats\r\nquit\r\n".getBytes(US_ASCII));
      Matcher line =
          Pattern.compile("STAT " + name + " (\\d+)")
              .matcher(new String(socket.getInputStream().readAllBytes(), US_ASCII));
      assertThat(line.find()).as("memcached has the statistic %s", name).isTrue();
      return Long.parseLong(line.group(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
