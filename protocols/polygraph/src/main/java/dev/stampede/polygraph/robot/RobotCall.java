package dev.stampede.polygraph.robot;

import static java.util.Objects.requireNonNull;

import dev.stampede.http.client.HttpExchange;
import dev.stampede.http.client.ReplyObservers;
import dev.stampede.http.wire.BodyText;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.http.wire.WireRequest;
import dev.stampede.polygraph.wire.ReplyCheck;
import dev.stampede.polygraph.wire.TagScanner;
import dev.stampede.polygraph.wire.Transcript;
import dev.stampede.polygraph.world.RequestKind;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** A {@link RobotExchange} while a connection carries it. The connection reuses it. */
final class RobotCall implements HttpExchange, WireRequest, TagScanner.Listener {
  /** Whether it is the last of its connection's uses. */
  boolean last;

  private final RobotContext context;
  private final PooledConnection connection;
  private final ReplyCheck check;
  private final ReplyObservers observers;
  private final @Nullable Transcript transcript;
  private @Nullable RobotExchange exchange;
  private Semantics semantics = Semantics.IDEMPOTENT;

  RobotCall(RobotContext context, PooledConnection connection) {
    this.context = context;
    this.connection = connection;
    this.check = new ReplyCheck(this, context.traffic.hitIf());
    this.transcript = context.dumps.any() ? new Transcript() : null;
    ReplyScanner.Observer own =
        transcript != null && context.traffic.version().isHttp2()
            ? new TranscribedReply(check, transcript)
            : check;
    this.observers = new ReplyObservers(own, null, false);
  }

  void begin(RobotExchange next) {
    exchange = next;
    next.call = this;
    semantics = Semantics.of(next.kind.method());
    observers.expect(context.expectations);
    if (next.kind == RequestKind.RANGE) {
      observers.expectRange(next.range().first(), next.range().last());
    }
    if (transcript != null) {
      transcript.clear();
    }
  }

  /** Makes the head, which must be sent before any other is made. */
  void compose() {
    exchange().sentNanos = context.shard.now();
    exchange().robot().compose(exchange(), last);
  }

  void expire() {
    connection.expire(this);
  }

  RobotExchange exchange() {
    return requireNonNull(exchange);
  }

  @Nullable Transcript transcript() {
    return transcript;
  }

  @Override
  public WireRequest request() {
    return this;
  }

  @Override
  public Semantics semantics() {
    return semantics;
  }

  @Override
  public boolean last() {
    return last;
  }

  @Override
  public ByteBuf head() {
    return context.writer.head();
  }

  @Override
  public int bodyLength() {
    return exchange().bodySize;
  }

  @Override
  public ByteBuf body(int from) {
    return BodyText.slice(from, Math.min(BodyText.LONGEST_SLICE, bodyLength() - from));
  }

  @Override
  public ReplyScanner.Observer observer() {
    return observers.current();
  }

  @Override
  public void held() {
    exchange().request().queue();
  }

  @Override
  public boolean released() {
    exchange().sentNanos = context.shard.now();
    return exchange().request().dequeue();
  }

  @Override
  public void firstByte() {
    exchange().request().firstByte();
  }

  @Override
  public void read(ByteBuf in, int from, int to) {
    if (transcript != null) {
      transcript.add(in, from, to);
    }
  }

  @Override
  public void partlyReplied(ReplyView reply) {
    if (DeliberateAborts.robotHangsUp(exchange(), reply, check, false)) {
      connection.abort(this, true);
    }
  }

  @Override
  public void replied(ReplyView reply) {
    RobotExchange current = exchange();
    if (DeliberateAborts.robotHangsUp(current, reply, check, true)
        || DeliberateAborts.explainsReply(current, reply, check)) {
      connection.abort(this, false);
    } else {
      connection.end(
          this,
          context.judge.judge(current, reply, check, observers, transcript, context.shard.now()));
    }
  }

  @Override
  public void unanswered(Failure cause) {
    if (DeliberateAborts.explainsClose(exchange(), cause)) {
      connection.abort(this, false);
    } else {
      connection.retry(this);
    }
  }

  @Override
  public void cutShort(Failure cause) {
    if (DeliberateAborts.explainsCut(exchange())) {
      connection.abort(this, false);
    } else {
      connection.end(this, context.judge.cutShort(exchange(), cause));
    }
  }

  @Override
  public void failed(Failure failure) {
    if (DeliberateAborts.explainsClose(exchange(), failure)) {
      connection.abort(this, false);
    } else {
      connection.fail(this, failure);
    }
  }

  @Override
  public void embedded(byte[] text, int from, int to) {
    RobotExchange container = exchange();
    if (check.status() == 200 && container.kind != RequestKind.RANGE) {
      container.robot().found(container, text, from, to);
    }
  }

  @Override
  public void badTag() {
    exchange().badTag = true;
  }
}
