package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.http.plan.VersionSettings;
import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.MalformedReply;
import dev.stampede.http.wire.ReplyScanner;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http2.DefaultHttp2DataFrame;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.DefaultHttp2HeadersFrame;
import io.netty.handler.codec.http2.DefaultHttp2ResetFrame;
import io.netty.handler.codec.http2.Http2DataFrame;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2HeadersFrame;
import io.netty.util.AsciiString;
import io.netty.util.ReferenceCountUtil;
import io.netty.util.concurrent.PromiseNotifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows an {@link OriginConnection} one HTTP/2 stream as HTTP/1.1, in both directions. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the stream.
final class Http2StreamAdapter extends ChannelDuplexHandler implements ReplyScanner.Observer {
  private final ReplyScanner scanner = new ReplyScanner(this);

  /** What was scanned and is not yet written. */
  private final List<ByteBuf> pieces = new ArrayList<>(1);

  /** A line that has come in part, since a limit on bandwidth can cut a reply anywhere. */
  private ByteBuf unscanned = Unpooled.EMPTY_BUFFER;

  private @Nullable Http2Headers replyHead;
  private @Nullable ChannelFuture written;
  private boolean requested;
  private boolean toHead;
  private boolean ended;

  @Override
  public void channelRead(ChannelHandlerContext context, Object frame) {
    if (frame instanceof Http2HeadersFrame headers && !requested) {
      requested = true;
      request(context, headers.headers(), !headers.isEndStream());
    } else if (frame instanceof Http2HeadersFrame
        || (frame instanceof Http2DataFrame data && data.isEndStream())) {
      // The origin skips bodies, so it needs to know only where one ends.
      context.fireChannelRead(text("0\r\n\r\n"));
    }
    ReferenceCountUtil.release(frame);
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise)
      throws MalformedReply {
    ByteBuf bytes = (ByteBuf) message;
    try {
      if (bytes.isReadable() && !ended) {
        ByteBuf in =
            unscanned.isReadable() ? Unpooled.copiedBuffer(unscanned, bytes) : bytes.slice();
        ended = scanner.scan(in, toHead);
        unscanned =
            in.isReadable()
                ? Unpooled.wrappedBuffer(ByteBufUtil.getBytes(in))
                : Unpooled.EMPTY_BUFFER;
        writeScanned(context);
      }
    } finally {
      bytes.release();
    }
    if (written == null || promise.isVoid()) {
      promise.trySuccess();
    } else {
      written.addListener(new PromiseNotifier<>(false, promise));
    }
  }

  /** The origin closes a connection to end a reply that has no length, or to break one off. */
  @Override
  public void close(ChannelHandlerContext context, ChannelPromise promise) {
    if (ended || !context.channel().isActive()) {
      context.close(promise);
      return;
    }
    ended = true;
    context
        .writeAndFlush(
            scanner.endsAtClose()
                ? new DefaultHttp2DataFrame(true)
                : new DefaultHttp2ResetFrame(Http2Error.INTERNAL_ERROR))
        .addListener(done -> context.close(promise));
  }

  @Override
  public void status(int code) {
    replyHead = new DefaultHttp2Headers().status(Integer.toString(code));
  }

  @Override
  public void header(HeaderField field) {
    String line = field.toString();
    int colon = line.indexOf(':');
    String name = line.substring(0, colon).toLowerCase(Locale.ROOT);
    if (replyHead != null && !VersionSettings.CONNECTION_HEADERS.contains(name)) {
      replyHead.add(name, line.substring(colon + 1).strip());
    }
  }

  @Override
  public void body(ByteBuf in, int index, int length) {
    pieces.add(in.retainedSlice(index, length));
  }

  private void request(ChannelHandlerContext context, Http2Headers headers, boolean hasBody) {
    if (headers.method() == null || headers.path() == null || holdsLineEnd(headers)) {
      ended = true;
      context.writeAndFlush(new DefaultHttp2ResetFrame(Http2Error.PROTOCOL_ERROR));
      return;
    }
    toHead = AsciiString.contentEquals(headers.method(), "HEAD");
    StringBuilder head = new StringBuilder();
    head.append(headers.method()).append(' ').append(headers.path()).append(" HTTP/1.1\r\n");
    if (headers.authority() != null) {
      headers.set("host", headers.authority());
    }
    if (headers.remove("expect") && hasBody) {
      context.write(new DefaultHttp2HeadersFrame(new DefaultHttp2Headers().status("100")));
    }
    if (hasBody) {
      headers.remove("content-length");
      head.append("transfer-encoding: chunked\r\n");
    }
    for (Map.Entry<CharSequence, CharSequence> header : headers) {
      if (!Http2Headers.PseudoHeaderName.isPseudoHeader(header.getKey())) {
        head.append(header.getKey()).append(": ").append(header.getValue()).append("\r\n");
      }
    }
    context.fireChannelRead(text(head.append("\r\n")));
  }

  private void writeScanned(ChannelHandlerContext context) {
    if (!ended && !scanner.inBody() && pieces.isEmpty()) {
      return;
    }
    boolean endsWithHead = ended && pieces.isEmpty() && replyHead != null;
    if (replyHead != null) {
      written = context.write(new DefaultHttp2HeadersFrame(replyHead, endsWithHead));
      replyHead = null;
    }
    if (ended && !endsWithHead && pieces.isEmpty()) {
      pieces.add(Unpooled.EMPTY_BUFFER);
    }
    for (int i = 0; i < pieces.size(); i++) {
      boolean last = ended && i == pieces.size() - 1;
      written = context.write(new DefaultHttp2DataFrame(pieces.get(i), last));
    }
    pieces.clear();
  }

  private static boolean holdsLineEnd(Http2Headers headers) {
    for (Map.Entry<CharSequence, CharSequence> header : headers) {
      if (AsciiString.indexOf(header.getValue(), '\n', 0) >= 0) {
        return true;
      }
    }
    return false;
  }

  private static ByteBuf text(CharSequence text) {
    return Unpooled.copiedBuffer(text, ISO_8859_1);
  }
}
