package dev.stampede.memcached.server;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.ByteToMessageDecoder;

/** Runs a session on a channel, and stops reading from a client that does not take its replies. */
final class SessionHandler extends ChannelInboundHandlerAdapter {
  private static final int BYTES_PER_WRITE = 32 * 1024;

  private final TextSession session;
  private ByteBuf unread = Unpooled.EMPTY_BUFFER;
  private boolean serving;
  private boolean inputEnded;

  SessionHandler(MemcachedCache cache) {
    session = new TextSession(cache);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object bytes) {
    unread =
        ByteToMessageDecoder.MERGE_CUMULATOR.cumulate(context.alloc(), unread, (ByteBuf) bytes);
    serve(context);
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    // A flush inside serve can bring us back here.
    if (!serving) {
      serve(context);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      inputEnded = true;
      serve(context);
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    dropUnread();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    var unused = context.close();
  }

  private void serve(ChannelHandlerContext context) {
    serving = true;
    boolean more = true;
    while (more && context.channel().isWritable()) {
      ByteBuf out = context.alloc().ioBuffer(2048);
      while (more && out.readableBytes() < BYTES_PER_WRITE) {
        more = session.step(unread, out);
      }
      var unused =
          session.isOver() || (inputEnded && !more)
              ? context.writeAndFlush(out).addListener(ChannelFutureListener.CLOSE)
              : context.writeAndFlush(out, context.voidPromise());
    }
    serving = false;
    if (unread.isReadable()) {
      unread.discardSomeReadBytes();
    } else {
      dropUnread();
    }
    context.channel().config().setAutoRead(!more && !session.isOver());
  }

  private void dropUnread() {
    unread.release();
    unread = Unpooled.EMPTY_BUFFER;
  }
}
