package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.util.concurrent.Future;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Asks a proxy for a tunnel with CONNECT, reports once, and leaves the pipeline. */
public final class ConnectTunnel extends ByteToMessageDecoder {
  private final ReplyScanner scanner = new ReplyScanner(new ReplyScanner.Observer() {});
  private final Endpoint proxy;
  private final Endpoint target;
  private final int timeoutMillis;
  private final Consumer<@Nullable Failure> done;
  private @Nullable Future<?> timeout;

  public ConnectTunnel(
      Endpoint proxy, Endpoint target, int timeoutMillis, Consumer<@Nullable Failure> done) {
    this.proxy = proxy;
    this.target = target;
    this.timeoutMillis = timeoutMillis;
    this.done = done;
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    timeout =
        context
            .executor()
            .schedule(
                () -> report(failure(ErrorKind.CONNECT_TIMEOUT, "no answer in time")),
                timeoutMillis,
                TimeUnit.MILLISECONDS);
    String request =
        "CONNECT " + target + " HTTP/1.1\r\nHost: " + target + "\r\n" + UserAgent.LINE + "\r\n";
    var unused =
        context.writeAndFlush(Unpooled.copiedBuffer(request, US_ASCII), context.voidPromise());
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    try {
      if (timeout != null && !scanner.scan(in, true)) {
        return;
      } else if (timeout != null && scanner.status() < 300) {
        context.pipeline().remove(this);
        report(null);
      } else {
        report(failure(ErrorKind.UNREACHABLE, "status " + scanner.status()));
      }
    } catch (MalformedReply e) {
      report(failure(ErrorKind.MALFORMED_REPLY, e.getMessage()));
    }
    in.skipBytes(in.readableBytes());
  }

  @Override
  protected void decodeLast(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    report(failure(ErrorKind.CONNECTION_CLOSED, "it closed the connection"));
  }

  private Failure failure(ErrorKind kind, String cause) {
    return new Failure(kind, proxy + " gave no tunnel to " + target + ": " + cause);
  }

  private void report(@Nullable Failure failure) {
    if (timeout != null) {
      timeout.cancel(false);
      timeout = null;
      done.accept(failure);
    }
  }
}
