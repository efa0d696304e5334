package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The installed redis-server or valkey-server, on a loopback port. */
public final class RealRedis implements AutoCloseable {
  private static final String QUIT_REPLY = "+OK\r\n";

  private final Spawned process;
  private final int port;

  private RealRedis(Spawned process, int port) {
    this.process = process;
    this.port = port;
  }

  public static RealRedis start(String program, Path directory, Object... options) {
    int port = Ports.free();
    Object[] usual = {
      Installed.program(program), "--bind", "127.0.0.1", "--port", port, "--save", ""
    };
    Spawned process =
        Spawned.program(directory, Stream.concat(Stream.of(usual), Stream.of(options)).toArray());
    Ports.awaitListening(process, port);
    return new RealRedis(process, port);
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

  /** Sends commands, each a line of words, and returns their replies as they came. */
  public String ask(String... commands) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket
          .getOutputStream()
          .write((String.join("\r\n", commands) + "\r\nQUIT\r\n").getBytes(UTF_8));
      String replies = new String(socket.getInputStream().readAllBytes(), UTF_8);
      return replies.substring(0, replies.length() - QUIT_REPLY.length());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The elements of an array of strings that hold no line ends. */
  public List<String> strings(String command) {
    return ask(command).lines().filter(line -> !line.matches("[*$]\\d+")).toList();
  }

  /** A number in INFO, or the first on its line. One that is absent is 0. */
  public long stat(String name) {
    return find("(?m)^" + Pattern.quote(name) + ":\\D*(\\d+)");
  }

  /** How often the server has run a command, named in lower case. */
  public long calls(String command) {
    return stat("cmdstat_" + command);
  }

  @Override
  public void close() {
    process.close();
  }

  private long find(String pattern) {
    Matcher line = Pattern.compile(pattern).matcher(ask("INFO all"));
    return line.find() ? Long.parseLong(line.group(1)) : 0;
  }
}
