package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.codec.KeyValueCodec;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.codec.LoginStep;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.transport.Alarm;
import dev.stampede.transport.Connection;
import dev.stampede.transport.Destination;
import dev.stampede.transport.TimeoutMessages;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection whose replies come in the order of its requests. One that is lost is opened again by
 * the next request. With replication it is left out instead, until it answers a probe. Requests are
 * queued while it opens, since connecting and logging in have timeouts of their own.
 */
final class TcpServerConnection implements ServerConnection, Connection.Listener {
  private static final long PROBE_PAUSE_NANOS = 500_000_000;

  private final KeyValueSettings settings;
  private final WorkloadShard shard;
  private final KeyValueMetrics metrics;
  private final KeyValueCodec codec;
  private final List<LoginStep> login;
  private final Connection connection;
  private final KeyValueScanner scanner;
  private final Alarm alarm;
  private final Consumer<Failure> onLost;
  private final ArrayDeque<KeyValueCall> waiting = new ArrayDeque<>(1);
  private @Nullable Consumer<@Nullable Failure> onConnected;

  /** A step of the login, or a probe, that awaits its reply. */
  private @Nullable KeyValueExchange greeting;

  /** Why it takes no requests. */
  private @Nullable Failure down;

  private boolean opening;
  private boolean ready;
  private boolean disconnected;
  private int loginSteps;
  private int tag;

  /** The consumer hears when it fails to open, or is lost with requests on it. */
  TcpServerConnection(
      KeyValueShard context, Destination destination, int spread, Consumer<Failure> onLost) {
    this.onLost = onLost;
    settings = context.settings();
    shard = context.shard();
    metrics = context.metrics();
    codec = context.protocol().codec();
    login = context.protocol().login();
    scanner = codec.newScanner();
    connection = shard.connection(destination, spread, this);
    alarm = shard.loop().timeout(this::onAlarm);
  }

  boolean isUp() {
    return down == null;
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    onConnected = done;
    open();
  }

  /** As {@link #connect}, but it is ready only once the server has answered something. */
  void probe(Consumer<@Nullable Failure> done) {
    down = new Failure(ErrorKind.UNREACHABLE, connection.target() + " is being probed");
    connect(done);
  }

  @Override
  public void send(KeyValueCall call) {
    if (down != null) {
      call.outcomes.cutOff(call, down);
      return;
    }
    waiting.add(call);
    if (ready) {
      write(call);
    } else {
      // After a redirect, connecting is part of what the target costs.
      if (call.redirects == 0) {
        call.request().queue();
      }
      if (!opening) {
        open();
      }
    }
  }

  private void write(KeyValueCall call) {
    codec.write(call.exchange, ++tag, connection.out(codec.roomFor(call.exchange)));
  }

  @Override
  public void expire() {
    Duration timeout = shard.workload().timeout();
    lose(
        TimeoutMessages.of(connection.target(), connection.isOpen(), scanner.isMidReply(), timeout),
        false);
  }

  @Override
  public void close() {
    alarm.cancel();
    connection.close();
    scanner.reset();
    waiting.clear();
    greeting = null;
    opening = false;
    ready = false;
  }

  @Override
  public void opened() {
    loginSteps = 0;
    if (login.isEmpty() && down != null) {
      writeProbe();
    } else {
      logIn();
    }
  }

  @Override
  public void received(ByteBuf in) {
    try {
      if (greeting != null && scanner.scan(in, greeting)) {
        greeted(greeting);
      }
      while (ready
          && in.isReadable()
          && !waiting.isEmpty()
          && scanner.scan(in, waiting.element().exchange)) {
        KeyValueCall call = waiting.element();
        if (call.exchange.status().spoilsConnection()) {
          lose(refusal(call.exchange), false);
        } else {
          call.outcomes.answered(waiting.remove());
        }
      }
      if (ready && waiting.isEmpty() && in.isReadable() && !scanner.skipUnasked(in)) {
        Failure cause =
            new Failure(
                ErrorKind.MALFORMED_REPLY,
                connection.target() + " spoke unasked: " + KeyValueScanner.quote(in));
        lose(cause, true);
      }
    } catch (MalformedReplyException e) {
      lose(ErrorKind.MALFORMED_REPLY, connection.target() + ": " + e.getMessage());
    }
  }

  @Override
  public void closed(Failure failure, boolean orderly) {
    lose(failure, true);
  }

  private void open() {
    opening = true;
    connection.open();
  }

  private void logIn() {
    if (loginSteps < login.size()) {
      login.get(loginSteps++).write(beginGreeting(), connection.out(128));
    } else {
      greeting = null;
      alarm.cancel();
      becomeReady();
    }
  }

  // A frozen server still takes connections. This key is never stored, so nothing is deleted.
  private void writeProbe() {
    KeyValueExchange probe = beginGreeting().begin(Command.DELETE);
    probe.nextItem().identify(0, 0, Item.MIN_KEY_LENGTH, 0);
    probe.addKey(false);
    codec.write(probe, 0, connection.out(codec.roomFor(probe)));
  }

  private KeyValueExchange beginGreeting() {
    alarm.set(shard.loop().now() + shard.workload().timeout().toNanos());
    greeting = new KeyValueExchange(1);
    return greeting;
  }

  private void greeted(KeyValueExchange reply) {
    if (reply.status().spoilsConnection() || (!login.isEmpty() && reply.status().isError())) {
      lose(refusal(reply), false);
    } else {
      logIn();
    }
  }

  private Failure refusal(KeyValueExchange reply) {
    boolean full = reply.status() == ReplyStatus.CONNECTION_LIMIT;
    return new Failure(
        full ? ErrorKind.CONNECTION_REFUSED : ErrorKind.ERROR_REPLY,
        connection.target()
            + (reply == greeting && !login.isEmpty() ? " refused the login: " : " said: ")
            + reply.message());
  }

  private void becomeReady() {
    opening = false;
    ready = true;
    down = null;
    if (disconnected) {
      disconnected = false;
      metrics.note(connection.target(), metrics.reconnects);
    }
    for (KeyValueCall call : waiting) {
      if (call.request().dequeue()) {
        write(call);
      }
    }
    reportConnected(null);
  }

  private void onAlarm() {
    if (opening) {
      expire();
    } else {
      open();
    }
  }

  private void lose(ErrorKind kind, String detail) {
    lose(new Failure(kind, detail), false);
  }

  private void lose(Failure cause, boolean byServer) {
    List<KeyValueCall> calls = List.copyOf(waiting);
    boolean missed = !calls.isEmpty() || (opening && onConnected == null);
    if (ready && (byServer || settings.replication() != null)) {
      disconnected = true;
      metrics.note(connection.target(), metrics.disconnects);
    }
    close();
    boolean forGood = byServer && !settings.reconnect();
    if (forGood) {
      down = new Failure(ErrorKind.UNREACHABLE, cause.detail() + ", and reconnecting is off");
    } else if (settings.replication() != null) {
      down = new Failure(ErrorKind.UNREACHABLE, "every replica is down: " + cause.detail());
      alarm.set(shard.loop().now() + PROBE_PAUSE_NANOS);
    }
    reportConnected(cause);
    if (missed) {
      onLost.accept(cause);
    }
    for (KeyValueCall call : calls) {
      if (byServer) {
        call.outcomes.cutOff(call, cause);
      } else {
        call.outcomes.failed(call, cause);
      }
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
