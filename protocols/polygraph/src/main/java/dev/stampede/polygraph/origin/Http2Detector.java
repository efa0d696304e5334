package dev.stampede.polygraph.origin;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.http2.Http2CodecUtil;
import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.ApplicationProtocolNames;
import java.util.List;

/**
 * Turns an origin's connection to HTTP/2 if it starts with that protocol's preface, and then leaves
 * the pipeline. It stands just ahead of the connection's {@link OriginConnection}.
 */
public final class Http2Detector extends ByteToMessageDecoder {
  /** What an origin's TLS offers. */
  public static final ApplicationProtocolConfig ALPN =
      new ApplicationProtocolConfig(
          ApplicationProtocolConfig.Protocol.ALPN,
          ApplicationProtocolConfig.SelectorFailureBehavior.NO_ADVERTISE,
          ApplicationProtocolConfig.SelectedListenerFailureBehavior.ACCEPT,
          ApplicationProtocolNames.HTTP_2,
          ApplicationProtocolNames.HTTP_1_1);

  private static final ByteBuf PREFACE = Http2CodecUtil.connectionPrefaceBuf();

  private final OriginLoop loop;

  Http2Detector(OriginLoop loop) {
    this.loop = loop;
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    int length = Math.min(in.readableBytes(), PREFACE.readableBytes());
    if (!ByteBufUtil.equals(in, in.readerIndex(), PREFACE, PREFACE.readerIndex(), length)) {
      context.pipeline().remove(this);
    } else if (length == PREFACE.readableBytes()) {
      new Http2Lifecycle(loop).installAfter(context);
      context.pipeline().remove(this);
    }
  }
}
