package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.timeout.IdleStateEvent;
import java.util.concurrent.TimeUnit;

/**
 * Answers one connection's requests in order. A delay is a timer, and a long body waits for the
 * socket and for its turn on the link, so none of them holds a thread or piles up memory.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class OriginConnection extends ChannelInboundHandlerAdapter {
  private static final byte[] CONTINUE = "HTTP/1.1 100 Continue\r\n\r\n".getBytes(US_ASCII);

  private enum State {
    HEAD,
    THINKING,
    THOUGHT,
    REPLYING,
    CLOSING
  }

  private final OriginLoop loop;
  private final boolean ownsSocket;
  private final RequestBody body = new RequestBody();
  private final OriginExchange exchange;
  private ByteBuf in = Unpooled.EMPTY_BUFFER;
  private State state = State.HEAD;
  private long usesLeft;
  private int searched;
  private int headLength;
  private boolean throttled;
  private boolean inputEnded;
  private boolean serving;

  OriginConnection(OriginLoop loop) {
    this(loop, true);
  }

  private OriginConnection(OriginLoop loop, boolean ownsSocket) {
    this.loop = loop;
    this.ownsSocket = ownsSocket;
    this.exchange = new OriginExchange(loop);
    var uses = ownsSocket ? loop.behaviour().connectionUses() : null;
    this.usesLeft = uses == null ? Long.MAX_VALUE : Math.max(1, uses.sample(loop.random()));
  }

  /** For one stream of a connection that is counted and limited elsewhere. */
  static OriginConnection forStream(OriginLoop loop) {
    return new OriginConnection(loop, false);
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    if (ownsSocket) {
      loop.observer().opened();
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf bytes = (ByteBuf) message;
    loop.observer().received(bytes.readableBytes());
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
      loop.observer().failed("the client left before its reply", false);
    }
    state = State.CLOSING;
    exchange.end();
    forgetInput();
    if (ownsSocket) {
      loop.observer().closed();
    }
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
      case THOUGHT -> makeReply(context, loop.request().read(in, headLength));
      case REPLYING -> skipBody(context) && write(context);
      case THINKING, CLOSING -> false;
    };
  }

  private boolean findHead(ChannelHandlerContext context) {
    while (in.isReadable() && (in.getByte(in.readerIndex()) & 0xff) <= '\r') {
      in.skipBytes(1);
    }
    RequestHead request = loop.request();
    headLength = request.find(in, searched);
    searched = headLength == 0 ? in.readableBytes() : 0;
    if (headLength == 0) {
      return searched >= RequestHead.LONGEST && refuseLongHead(context);
    }
    boolean wellFormed = request.read(in, headLength);
    long pause = exchange.arrive(wellFormed ? request : null, System.nanoTime());
    if (pause == 0) {
      return makeReply(context, wellFormed);
    }
    // Other connections use the loop's RequestHead meanwhile, so the head stays to be read again.
    state = State.THINKING;
    context.executor().schedule(() -> wake(context), pause, TimeUnit.NANOSECONDS);
    return true;
  }

  private boolean refuseLongHead(ChannelHandlerContext context) {
    boolean lineEnded = in.bytesBefore(RequestHead.LONGEST, (byte) '\n') >= 0;
    exchange.arrive(null, System.nanoTime());
    return refuse(
        context,
        lineEnded ? ReplyLine.HEAD_TOO_LARGE : ReplyLine.URI_TOO_LONG,
        "a request's head is too long",
        false);
  }

  private void wake(ChannelHandlerContext context) {
    if (state == State.THINKING) {
      state = State.THOUGHT;
      resume(context);
    }
  }

  private boolean makeReply(ChannelHandlerContext context, boolean wellFormed) {
    RequestHead request = loop.request();
    in.skipBytes(headLength);
    if (!wellFormed) {
      refuse(context, ReplyLine.BAD_REQUEST, "a request is not well-formed HTTP/1", request.head);
    } else if (!request.namesItsHost()) {
      refuse(context, ReplyLine.BAD_REQUEST, "a request needs one valid Host header", request.head);
    } else {
      exchange.answer(request, --usesLeft == 0 || !request.keepAlive, context.alloc());
      body.expect(request.bodyLength);
      if (request.expectsContinue && loop.behaviour().httpVersion().minor() > 0) {
        context.write(Unpooled.wrappedBuffer(CONTINUE), context.voidPromise());
      }
      state = State.REPLYING;
    }
    if (loop.observer().wantsHeads()) {
      loop.observer().exchanged(request.toString(), loop.replies().lastHead(), exchange.refused());
    }
    return true;
  }

  private boolean skipBody(ChannelHandlerContext context) {
    body.skip(in);
    return body.malformed()
        ? refuse(context, ReplyLine.BAD_REQUEST, "a request's chunks are not well-formed", false)
        : body.done();
  }

  private boolean refuse(
      ChannelHandlerContext context, ReplyLine status, String cause, boolean headOnly) {
    exchange.refuse(status, cause, headOnly, context.alloc());
    body.expect(0);
    state = State.REPLYING;
    return true;
  }

  private boolean write(ChannelHandlerContext context) {
    while (exchange.pending() && !throttled && context.channel().isWritable()) {
      long wait = exchange.untilNext();
      if (wait == 0) {
        context.write(exchange.next(), context.voidPromise());
      } else {
        throttled = true;
        context.executor().schedule(() -> unthrottle(context), wait, TimeUnit.NANOSECONDS);
      }
    }
    if (exchange.pending() || state == State.CLOSING) {
      return false;
    }
    exchange.finish();
    state = State.HEAD;
    if (exchange.last()) {
      close(context);
    }
    return true;
  }

  private void unthrottle(ChannelHandlerContext context) {
    throttled = false;
    resume(context);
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
