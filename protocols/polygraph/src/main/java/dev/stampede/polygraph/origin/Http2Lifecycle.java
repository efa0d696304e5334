package dev.stampede.polygraph.origin;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.handler.codec.http2.DefaultHttp2GoAwayFrame;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2FrameCodec;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import io.netty.handler.codec.http2.Http2MultiplexHandler;
import io.netty.handler.codec.http2.Http2Settings;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.util.ReferenceCountUtil;

/**
 * An origin's HTTP/2 connection. Each stream is answered as a connection of one request would be.
 * The {@link OriginConnection} behind this handler gets no requests, but still counts the
 * connection and closes it when it is idle.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class Http2Lifecycle extends ChannelInboundHandlerAdapter {
  private static final int MOST_STREAMS = 1_024;

  private final OriginLoop loop;
  private final Http2FrameCodec codec;
  private long usesLeft;

  Http2Lifecycle(OriginLoop loop) {
    var uses = loop.behaviour().connectionUses();
    this.loop = loop;
    this.usesLeft = uses == null ? Long.MAX_VALUE : Math.max(1, uses.sample(loop.random()));
    this.codec =
        Http2FrameCodecBuilder.forServer()
            .initialSettings(
                new Http2Settings()
                    .maxConcurrentStreams(MOST_STREAMS)
                    .maxHeaderListSize(RequestHead.LONGEST))
            // Robots and the origin break off requests on purpose, at any rate.
            .decoderEnforceMaxRstFramesPerWindow(0, 0)
            .encoderEnforceMaxRstFramesPerWindow(0, 0)
            .build();
  }

  void installAfter(ChannelHandlerContext context) {
    ChannelInitializer<Channel> streams =
        new ChannelInitializer<>() {
          @Override
          protected void initChannel(Channel stream) {
            serve(stream);
          }
        };
    context
        .pipeline()
        .addAfter(context.name(), "frames", codec)
        .addAfter("frames", "streams", new Http2MultiplexHandler(streams))
        .addAfter("streams", "lifecycle", this);
  }

  /** The codec has already acted on the connection's own frames. */
  @Override
  public void channelRead(ChannelHandlerContext context, Object frame) {
    ReferenceCountUtil.release(frame);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (!(event instanceof IdleStateEvent) || codec.connection().numActiveStreams() == 0) {
      context.fireUserEventTriggered(event);
    }
  }

  private void serve(Channel stream) {
    stream.pipeline().addLast(new Http2StreamAdapter(), OriginConnection.forStream(loop));
    if (--usesLeft == 0) {
      // The client closes. If the origin did, a reset could overtake the last replies.
      stream.parent().writeAndFlush(new DefaultHttp2GoAwayFrame(Http2Error.NO_ERROR));
    }
  }
}
