package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandler;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;

/** Plays a client to a server's handler, with no socket. */
public final class ServedBytes extends ChannelOutboundHandlerAdapter {
  /** A request may ask for gigabytes, so the client stops reading here. */
  private static final int MOST = 1 << 14;

  private final StringBuilder served = new StringBuilder();

  private ServedBytes() {}

  /** What the handler answers to these pieces, and whether it then hangs up. */
  public static String by(ChannelInboundHandler handler, List<byte[]> pieces) {
    ServedBytes client = new ServedBytes();
    EmbeddedChannel channel = new EmbeddedChannel(client, handler);
    ChannelHandlerContext context = channel.pipeline().context(handler);
    try {
      for (int i = 0; i < pieces.size() && channel.isOpen(); i++) {
        // Not through the pipeline, where a fault would close the channel and pass for a refusal.
        handler.channelRead(context, Unpooled.copiedBuffer(pieces.get(i)));
        channel.runPendingTasks();
      }
      return client.served.length() < MOST
          ? client.served + (channel.isOpen() ? "" : "(closed)")
          : client.served.substring(0, MOST);
    } catch (Exception fault) {
      throw new AssertionError(fault);
    } finally {
      channel.finishAndReleaseAll();
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    ByteBuf bytes = (ByteBuf) message;
    served.append(bytes.toString(ISO_8859_1));
    bytes.release();
    promise.trySuccess();
    if (served.length() >= MOST && context.channel().isWritable()) {
      context.channel().unsafe().outboundBuffer().setUserDefinedWritability(1, false);
    }
  }
}
