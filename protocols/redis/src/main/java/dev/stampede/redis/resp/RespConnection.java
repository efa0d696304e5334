package dev.stampede.redis.resp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.counters.CounterConnection;
import dev.stampede.counters.CounterValues;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.plan.Tls;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A blocking connection for a few questions, limited in time and in bytes read. */
public final class RespConnection implements Closeable {
  private final CounterConnection connection;
  private final RespHeader header = new RespHeader();
  private final Map<String, Long> footprint = new HashMap<>();

  private RespConnection(CounterConnection connection) {
    this.connection = connection;
  }

  /** Connects, and sends the command that logs in unless it has no words. */
  public static RespConnection open(
      Endpoint server, @Nullable Tls tls, List<String> login, Resolver resolver)
      throws IOException {
    RespConnection opened = new RespConnection(CounterConnection.open(server, tls, resolver));
    try {
      if (!login.isEmpty() && opened.ask(login) instanceof RespValue.Refusal refusal) {
        throw new IOException("it refused the login: " + refusal.message());
      }
      return opened;
    } catch (IOException e) {
      opened.close();
      throw e;
    }
  }

  public RespValue ask(List<String> command) throws IOException {
    connection.send(RespWriter.command(command));
    footprint.merge("total_commands_processed", 1L, Long::sum);
    footprint.merge("cmdstat_" + command.get(0).toLowerCase(Locale.ROOT) + ".calls", 1L, Long::sum);
    try {
      return read(0);
    } catch (MalformedReplyException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** The fields that were read here, with the time of the reading and what it added to INFO. */
  public CounterValues timed(Map<String, String> fields) {
    Map<String, Long> added = new HashMap<>(footprint);
    added.put("total_connections_received", 1L);
    added.put("total_net_input_bytes", connection.bytesSent());
    added.put("total_net_output_bytes", connection.bytesReceived());
    return connection.timed(fields).withFootprint(added);
  }

  @Override
  public void close() throws IOException {
    connection.close();
  }

  private RespValue read(int depth) throws IOException {
    if (depth > RespHeader.DEEPEST) {
      throw new IOException("its answer is nested deeper than the limit of 32 levels");
    }
    String line = connection.readLine();
    if (line.isEmpty()) {
      throw new IOException("it closed the connection");
    }
    ByteBuf bytes = Unpooled.wrappedBuffer((line + "\r\n").getBytes(UTF_8));
    if (!header.peek(bytes)) {
      throw new IOException("its answer is cut short");
    }
    return switch (header.kind()) {
      case SIMPLE, INTEGER -> new RespValue.Scalar(line.substring(1));
      case ERROR -> new RespValue.Refusal(line.substring(1));
      case NULL -> new RespValue.Nil();
      case STRING -> new RespValue.Scalar(readString());
      case BULK_ERROR -> new RespValue.Refusal(readString());
      case AGGREGATE -> readElements(depth);
      case ATTRIBUTE, PUSH -> {
        var unused = readElements(depth);
        yield read(depth + 1);
      }
    };
  }

  private String readString() throws IOException {
    int size = (int) header.size();
    return new String(connection.read(size + "\r\n".length()), 0, size, UTF_8);
  }

  private RespValue readElements(int depth) throws IOException {
    List<RespValue> all = new ArrayList<>();
    for (long left = header.size(); left > 0; left--) {
      all.add(read(depth + 1));
    }
    return new RespValue.Elements(all);
  }
}
