package dev.stampede.promotion.proxy;

import dev.stampede.trace.RequestUrl;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import org.jspecify.annotations.Nullable;

/** A connection to an origin, which tells the fetch that is using it what happens. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures reach exceptionCaught.
final class UpstreamConnection extends SimpleChannelInboundHandler<HttpObject> {
  private final Channel channel;
  private final RequestUrl site;
  private final IdleStateHandler silence;
  private @Nullable OriginFetch fetch;

  UpstreamConnection(Channel channel, RequestUrl site, IdleStateHandler silence) {
    this.channel = channel;
    this.site = site;
    this.silence = silence;
  }

  Channel channel() {
    return channel;
  }

  RequestUrl site() {
    return site;
  }

  void attach(OriginFetch user) {
    fetch = user;
    silence.resetReadTimeout();
  }

  void detach() {
    fetch = null;
    resume();
  }

  void pause() {
    channel.config().setAutoRead(false);
  }

  void resume() {
    silence.resetReadTimeout();
    channel.config().setAutoRead(true);
  }

  void close() {
    fetch = null;
    channel.close();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
    if (fetch == null) {
      close();
    } else {
      fetch.onMessage(message);
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    if (fetch != null) {
      fetch.onReadComplete();
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (fetch != null && channel.isWritable()) {
      fetch.onWritable();
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    // A paused origin is silent because of our client.
    if (event instanceof IdleStateEvent && channel.config().isAutoRead()) {
      if (fetch == null) {
        close();
      } else {
        fetch.onSilence();
      }
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    lost("closed the connection");
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    lost("broke the connection: " + cause.getMessage());
  }

  private void lost(String cause) {
    OriginFetch user = fetch;
    fetch = null;
    if (channel.isOpen()) {
      close();
    }
    if (user != null) {
      user.onClosed(cause);
    }
  }
}
