package com.example.echo;

import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.stats.Counter;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Series;
import dev.stampede.transport.Connection;
import dev.stampede.transport.Destination;
import io.netty.buffer.ByteBuf;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One connection, with one line in flight. Stampede decides when it sends, and does all the timing.
 * Every call is on one event loop, and a request that goes well allocates nothing.
 */
final class EchoClient implements Client, Connection.Listener {
  private final Connection connection;
  private final SplittableRandom random;
  private final Series series;
  private final Counter echoedBytes;
  private final byte[] line;

  private @Nullable Consumer<@Nullable Failure> onConnected;
  private @Nullable Request inFlight;
  private int received;
  private boolean differs;

  EchoClient(ClientSlot slot, Destination server, int size, Series series, Counter echoedBytes) {
    this.connection = slot.shard().connection(server, slot.number(), this);
    this.random = slot.random();
    this.series = series;
    this.echoedBytes = echoedBytes;
    this.line = new byte[size];
    line[size - 1] = '\n';
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    onConnected = done;
    connection.open();
  }

  @Override
  public int capacity() {
    return 1;
  }

  /** Each line is new, so that an old one does not pass for its echo. */
  @Override
  public void send(Request request) {
    for (int i = 0; i < line.length - 1; i++) {
      line[i] = (byte) ('a' + random.nextInt(26));
    }
    request.as(series);
    inFlight = request;
    received = 0;
    differs = false;
    // This opens the connection again if it has closed.
    connection.out(line.length).writeBytes(line);
  }

  @Override
  public void expire(Request request) {
    if (received == 0) {
      hangUp(ErrorKind.TIMEOUT, "sent no reply in time");
    } else {
      hangUp(ErrorKind.ENDLESS_REPLY, "did not end its line in time");
    }
  }

  @Override
  public void close() {
    connection.close();
  }

  @Override
  public void opened() {
    reportConnected(null);
  }

  /** A line may come in any number of pieces, and is compared as it comes. */
  @Override
  public void received(ByteBuf in) {
    while (in.isReadable()) {
      Request request = inFlight;
      if (request == null || received == EchoTraffic.LONGEST_LINE) {
        hangUp(ErrorKind.MALFORMED_REPLY, "sent more than an echo");
        return;
      }
      byte next = in.readByte();
      differs |= received >= line.length || next != line[received];
      received++;
      if (next == '\n' && differs) {
        fail(new Failure(EchoProtocol.WRONG_ECHO, connection.target() + " sent another line"));
      } else if (next == '\n') {
        inFlight = null;
        request.count(echoedBytes, received);
        request.complete();
      }
    }
  }

  @Override
  public void closed(Failure failure, boolean orderly) {
    reportConnected(failure);
    fail(failure);
  }

  /** What is still to come on this connection would be taken for the next reply. */
  private void hangUp(ErrorKind kind, String what) {
    connection.close();
    fail(new Failure(kind, connection.target() + " " + what));
  }

  private void fail(Failure failure) {
    Request request = inFlight;
    inFlight = null;
    if (request != null) {
      request.fail(failure);
    }
  }

  private void reportConnected(@Nullable Failure failure) {
    Consumer<@Nullable Failure> done = onConnected;
    onConnected = null;
    if (done != null) {
      done.accept(failure);
    }
  }
}
