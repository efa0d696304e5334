package dev.stampede.counters;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.plan.Tls;
import dev.stampede.transport.Resolver;
import dev.stampede.transport.TlsClient;
import dev.stampede.units.Endpoint;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.AsynchronousCloseException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A blocking connection for one reading of counters, limited in time and in bytes read. */
public final class CounterConnection implements Closeable {
  public static final int TIMEOUT_MILLIS = 5_000;
  public static final int LARGEST_ANSWER = 4 << 20;

  private final Socket socket;
  private final InputStream in;
  private final long opened = System.nanoTime();
  private int received;
  private long sent;

  private CounterConnection(Socket socket) throws IOException {
    this.socket = socket;
    this.in = new BufferedInputStream(socket.getInputStream());
  }

  /** Connects to the first address that answers, in plain text when there are no TLS settings. */
  public static CounterConnection open(Endpoint endpoint, @Nullable Tls tls, Resolver resolver)
      throws IOException {
    List<SocketAddress> addresses = resolver.addresses(endpoint);
    for (int i = 0; ; i++) {
      Socket socket =
          addresses.get(i) instanceof UnixDomainSocketAddress
              ? new UnixStreamSocket()
              : new Socket(Proxy.NO_PROXY);
      try {
        socket.connect(addresses.get(i), TIMEOUT_MILLIS);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        socket.setTcpNoDelay(true);
        return new CounterConnection(
            tls == null ? socket : new TlsClient(tls, endpoint).secure(socket));
      } catch (IOException e) {
        socket.close();
        if (i == addresses.size() - 1) {
          throw e;
        }
      }
    }
  }

  public void send(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    sent += bytes.length;
  }

  public void send(String text) throws IOException {
    send(text.getBytes(UTF_8));
  }

  /** The next line, without its ending. It is empty once the source has closed the connection. */
  public String readLine() throws IOException {
    return readUntil('\n').stripTrailing();
  }

  /** All that comes until the source closes the connection. */
  public String readRest() throws IOException {
    return readUntil(-1);
  }

  public byte[] read(int count) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (bytes.size() < count) {
      int next = next();
      if (next < 0) {
        throw new EOFException("it closed the connection");
      }
      bytes.write(next);
    }
    return bytes.toByteArray();
  }

  public long bytesSent() {
    return sent;
  }

  public long bytesReceived() {
    return received;
  }

  /** The fields that were read here, with the time of the reading. */
  public CounterValues timed(Map<String, String> fields) {
    return new CounterValues(fields, opened, System.nanoTime());
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private String readUntil(int end) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int next = next(); next >= 0 && next != end; next = next()) {
      text.write(next);
    }
    return text.toString(UTF_8);
  }

  private int next() throws IOException {
    if (received++ > LARGEST_ANSWER) {
      throw new IOException("its answer is larger than the limit of 4MB");
    } else if (System.nanoTime() - opened > TIMEOUT_MILLIS * 1_000_000L) {
      throw new SocketTimeoutException("Read timed out");
    }
    try {
      return in.read();
    } catch (AsynchronousCloseException outOfTime) {
      throw new SocketTimeoutException("Read timed out");
    }
  }
}
