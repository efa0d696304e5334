package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.wire.BodyText;
import dev.stampede.polygraph.world.OriginBehaviour;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.timeout.IdleStateEvent;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.random.RandomGenerator;

/**
 * Answers one connection's requests in order. Thinking is a timer, and a long body waits for the
 * socket, so neither holds a thread or piles up memory.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class OriginConnection extends ChannelInboundHandlerAdapter {
  private static final byte[] CONTINUE = "HTTP/1.1 100 Continue\r\n\r\n".getBytes(US_ASCII);

  /** What the connections of one event loop share. */
  record Shared(
      OriginBehaviour behaviour,
      RequestHead request,
      ReplyFactory replies,
      RandomGenerator random,
      OriginObserver observer,
      LongAdder answered) {}

  private enum State {
    HEAD,
    THINKING,
    THOUGHT,
    REPLYING,
    CLOSING
  }

  private final Shared shared;
  private final RequestBody body = new RequestBody();
  private final OriginReply reply = new OriginReply();
  private ByteBuf in = Unpooled.EMPTY_BUFFER;
  private State state = State.HEAD;
  private long usesLeft;
  private int searched;
  private int headLength;
  private long arrived;
  private boolean refused;
  private boolean inputEnded;
  private boolean serving;

  OriginConnection(Shared shared) {
    this.shared = shared;
    var uses = shared.behaviour.connectionUses();
    this.usesLeft = uses == null ? Long.MAX_VALUE : Math.max(1, uses.sample(shared.random));
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    shared.observer.opened();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf bytes = (ByteBuf) message;
    shared.observer.received(bytes.readableBytes());
    in = ByteToMessageDecoder.MERGE_CUMULATOR.cumulate(context.alloc(), in, bytes);
    serve(context);
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    context.flush();
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (context.channel().isWritable()) {
      // A flush reports this from inside itself, and a flush inside a flush does nothing.
      context.executor().execute(() -> resume(context));
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      inputEnded = true;
      resume(context);
    } else if (event instanceof IdleStateEvent && state == State.HEAD) {
      close(context);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    context.close();
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (state != State.HEAD && state != State.CLOSING) {
      shared.observer.failed("the client left before its reply", false);
    }
    state = State.CLOSING;
    reply.discard();
    forgetInput();
    shared.observer.closed();
  }

  private void resume(ChannelHandlerContext context) {
    serve(context);
    context.flush();
  }

  private void serve(ChannelHandlerContext context) {
    if (serving) {
      return;
    }
    serving = true;
    while (step(context)) {}
    serving = false;
    if (!in.isReadable() || state == State.CLOSING) {
      forgetInput();
    } else if (in.refCnt() == 1) {
      in.discardSomeReadBytes();
    }
    boolean hungry = state == State.HEAD || (state == State.REPLYING && !body.done());
    if (inputEnded && hungry && context.channel().isWritable()) {
      close(context);
    }
    boolean room = in.readableBytes() < RequestHead.LONGEST;
    if (room != context.channel().config().isAutoRead()) {
      context.channel().config().setAutoRead(room);
    }
  }

  /** Does the next thing, and tells whether there may be more to do at once. */
  private boolean step(ChannelHandlerContext context) {
    return switch (state) {
      case HEAD -> in.isReadable() && context.channel().isWritable() && findHead(context);
      case THOUGHT -> makeReply(context);
      case REPLYING -> skipBody(context) && write(context);
      case THINKING, CLOSING -> false;
    };
  }

  private boolean findHead(ChannelHandlerContext context) {
    while (in.isReadable() && (in.getByte(in.readerIndex()) & 0xff) <= '\r') {
      in.skipBytes(1);
    }
    headLength = shared.request.find(in, searched);
    searched = headLength == 0 ? in.readableBytes() : 0;
    arrived = System.nanoTime();
    if (headLength == 0) {
      return searched >= RequestHead.LONGEST && refuseLongHead(context);
    }
    var thinkTime = shared.behaviour.thinkTime();
    long pause = thinkTime == null ? 0 : thinkTime.nanos(shared.random);
    state = pause == 0 ? State.THOUGHT : State.THINKING;
    if (pause > 0) {
      context.executor().schedule(() -> wake(context), pause, TimeUnit.NANOSECONDS);
    }
    return true;
  }

  private boolean refuseLongHead(ChannelHandlerContext context) {
    boolean lineEnded = in.bytesBefore(RequestHead.LONGEST, (byte) '\n') >= 0;
    String status = lineEnded ? " 431 Request Header Fields Too Large" : " 414 URI Too Long";
    return refuse(context, status, "a request's head is too long", false);
  }

  private void wake(ChannelHandlerContext context) {
    if (state == State.THINKING) {
      state = State.THOUGHT;
      resume(context);
    }
  }

  private boolean makeReply(ChannelHandlerContext context) {
    RequestHead request = shared.request;
    if (!request.read(in, headLength)) {
      refuse(context, " 400 Bad Request", "a request is not well-formed HTTP/1", request.head);
    } else if (!request.namesItsHost()) {
      refuse(context, " 400 Bad Request", "a request needs one valid Host header", request.head);
    } else {
      reply.last = --usesLeft == 0 || !request.keepAlive;
      String refusal = shared.replies.answer(request, reply, context.alloc());
      refused = refusal != null;
      if (refusal != null) {
        shared.observer.failed(refusal, true);
      }
      body.expect(request.bodyLength);
      if (request.expectsContinue && shared.behaviour.httpVersion().minor() > 0) {
        context.write(Unpooled.wrappedBuffer(CONTINUE), context.voidPromise());
      }
      state = State.REPLYING;
    }
    if (shared.observer.wantsHeads()) {
      shared.observer.exchanged(request.toString(), shared.replies.lastHead(), refused);
    }
    return true;
  }

  private boolean skipBody(ChannelHandlerContext context) {
    body.skip(in);
    return body.malformed()
        ? refuse(context, " 400 Bad Request", "a request's chunks are not well-formed", false)
        : body.done();
  }

  private boolean refuse(
      ChannelHandlerContext context, String status, String cause, boolean headOnly) {
    shared.observer.failed(cause, true);
    reply.discard();
    reply.last = true;
    shared.replies.refuse(status, cause, headOnly, reply, context.alloc());
    body.expect(0);
    refused = true;
    state = State.REPLYING;
    return true;
  }

  private boolean write(ChannelHandlerContext context) {
    if (reply.start != null) {
      context.write(reply.start, context.voidPromise());
      reply.start = null;
    }
    while (reply.fillerLeft > 0 && context.channel().isWritable()) {
      int piece = (int) Math.min(reply.fillerLeft, BodyText.LONGEST_SLICE);
      reply.fillerLeft -= piece;
      context.write(BodyText.slice(reply.fillerPosition, piece), context.voidPromise());
      reply.fillerPosition += piece;
    }
    if (reply.pending() || state == State.CLOSING) {
      return false;
    }
    if (!refused) {
      shared.answered.increment();
      shared.observer.replied(System.nanoTime() - arrived, reply.bytes);
    }
    state = State.HEAD;
    if (reply.last) {
      close(context);
    }
    return true;
  }

  private void close(ChannelHandlerContext context) {
    state = State.CLOSING;
    context.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
  }

  private void forgetInput() {
    in.release();
    in = Unpooled.EMPTY_BUFFER;
  }
}
