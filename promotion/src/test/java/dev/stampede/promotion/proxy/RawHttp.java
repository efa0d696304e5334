package dev.stampede.promotion.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** HTTP on a blocking socket, with nothing added or mended by a library. */
final class RawHttp implements AutoCloseable {
  record Message(String firstLine, Map<String, String> headers, String body) {
    int status() {
      return Integer.parseInt(firstLine.substring(9, 12));
    }

    String header(String name) {
      return headers.get(name);
    }
  }

  final Socket socket;
  final InputStream in;

  RawHttp(Socket socket) throws IOException {
    this.socket = socket;
    this.in = new BufferedInputStream(socket.getInputStream());
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(20_000);
  }

  /** Header lines and the empty line after them. */
  static String lines(String... headers) {
    return headers.length == 0 ? "\r\n" : String.join("\r\n", headers) + "\r\n\r\n";
  }

  void send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
  }

  Message readHead() throws IOException {
    String first = line();
    Map<String, String> headers = new TreeMap<>();
    for (String line = line(); !line.isEmpty(); line = line()) {
      String[] parts = line.split(": *", 2);
      headers.merge(parts[0].toLowerCase(Locale.ROOT), parts[1], (a, b) -> a + ", " + b);
    }
    return new Message(first, headers, "");
  }

  Message read() throws IOException {
    Message head = readHead();
    StringBuilder body = new StringBuilder();
    if (head.headers().containsKey("transfer-encoding")) {
      for (int size = 1; size > 0; line()) {
        size = Integer.parseInt(line(), 16);
        body.append(bytes(size));
      }
    } else if (!head.firstLine().startsWith("HTTP/1.1 304")) {
      body.append(bytes(Integer.parseInt(head.headers().getOrDefault("content-length", "0"))));
    }
    return new Message(head.firstLine(), head.headers(), body.toString());
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private String bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return new String(bytes, ISO_8859_1);
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (String next = bytes(1); !next.equals("\n"); next = bytes(1)) {
      line.append(next);
    }
    return line.toString().strip();
  }
}
