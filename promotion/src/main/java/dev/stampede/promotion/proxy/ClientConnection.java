package dev.stampede.promotion.proxy;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.ReferenceCountUtil;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A client's connection. Pipelined requests are answered one at a time, and the socket is not read
 * while any of them waits, which bounds the queue to one read's worth.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Failures reach exceptionCaught.
final class ClientConnection extends ChannelInboundHandlerAdapter {
  private static final int IDLE_SECONDS = 120;

  private final Proxy proxy;
  private final UpstreamPool pool;
  private final Channel channel;
  private final Queue<HttpObject> inbox = new ArrayDeque<>();

  private @Nullable ProxyReply reply;
  private @Nullable PendingReply fetch;
  private boolean advancing;
  private boolean midRequest;
  private boolean inputEnded;
  private boolean closing;

  private ClientConnection(Proxy proxy, UpstreamPool pool, Channel channel) {
    this.proxy = proxy;
    this.pool = pool;
    this.channel = channel;
  }

  static void attach(Channel channel, Proxy proxy, UpstreamPool pool) {
    channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
    channel
        .pipeline()
        .addLast(
            new IdleStateHandler(0, 0, IDLE_SECONDS),
            new HttpRequestDecoder(Proxy.limits()),
            new HttpResponseEncoder(),
            new ClientConnection(proxy, pool, channel));
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (closing) {
      ReferenceCountUtil.release(message);
    } else {
      inbox.add((HttpObject) message);
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    advance();
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (channel.isWritable()) {
      if (fetch != null) {
        fetch.resume();
      }
      if (reply != null) {
        reply.resume();
      }
      advance();
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      inputEnded = true;
      advance();
    } else if (event instanceof IdleStateEvent && (fetch == null || !channel.isWritable())) {
      channel.close();
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    stop();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (channel.isOpen()) {
      channel.close();
    }
  }

  /** Handles as much of what the client has sent as can be handled now. */
  void advance() {
    if (advancing) {
      return;
    }
    advancing = true;
    do {
      while (canTakeNext()) {
        take(inbox.remove());
      }
      channel.flush();
    } while (canTakeNext());
    advancing = false;
    if (inputEnded && inbox.isEmpty() && (reply == null || midRequest)) {
      closeAfterWrites();
    }
    channel.config().setAutoRead(inbox.isEmpty());
  }

  void onReplied(boolean keepAlive) {
    reply = null;
    fetch = null;
    if (keepAlive) {
      advance();
    } else {
      closeAfterWrites();
    }
  }

  private boolean canTakeNext() {
    HttpObject next = inbox.peek();
    if (next instanceof HttpRequest) {
      return reply == null && channel.isWritable();
    }
    return next != null && (fetch == null || fetch.takesBody());
  }

  private void take(HttpObject message) {
    midRequest = !(message instanceof LastHttpContent);
    if (message instanceof HttpRequest request) {
      begin(request);
    } else if (message.decoderResult().isFailure()) {
      refuseBody();
    } else if (fetch != null) {
      fetch.sendBody((HttpContent) message);
    }
    ReferenceCountUtil.release(message);
  }

  private void begin(HttpRequest request) {
    if (HttpUtil.is100ContinueExpected(request)) {
      channel.write(
          new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE),
          channel.voidPromise());
    }
    boolean local =
        channel.remoteAddress() instanceof InetSocketAddress peer
            && peer.getAddress().isLoopbackAddress();
    reply = new ProxyReply(proxy, this, channel, request);
    fetch = proxy.handle(request, local, pool, reply).orElse(null);
    if (fetch != null) {
      fetch.start();
    }
  }

  private void refuseBody() {
    if (fetch != null && reply != null) {
      fetch.cancel();
      proxy.cache().add(ProxyCounter.REFUSED, 1);
      reply.answer(HttpResponseStatus.BAD_REQUEST, "The request's chunks are malformed.");
    }
    closeAfterWrites();
  }

  private void closeAfterWrites() {
    if (!closing) {
      stop();
      channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
    }
  }

  private void stop() {
    closing = true;
    inbox.forEach(ReferenceCountUtil::release);
    inbox.clear();
    if (fetch != null) {
      fetch.cancel();
    }
    fetch = null;
    reply = null;
  }
}
