package dev.stampede.promotion.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.timeout.ReadTimeoutHandler;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A connection to the admin address: {@code /stats} and {@code /metrics}. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures reach exceptionCaught.
final class AdminPages extends SimpleChannelInboundHandler<FullHttpRequest> {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int IDLE_SECONDS = 120;

  private final ProxyCache cache;

  private AdminPages(ProxyCache cache) {
    this.cache = cache;
  }

  /** Renders each page once, so that loading its libraries does not stall a loop under traffic. */
  static void warmUp(ProxyCache cache) {
    AdminPages pages = new AdminPages(cache);
    try {
      var unusedStats = pages.stats();
      var unusedMetrics = pages.metrics();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void attach(Channel channel, ProxyCache cache) {
    channel
        .pipeline()
        .addLast(
            new ReadTimeoutHandler(IDLE_SECONDS),
            new HttpServerCodec(),
            new HttpServerKeepAliveHandler(),
            new HttpObjectAggregator(1024),
            new AdminPages(cache));
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request)
      throws IOException {
    // A client that asks on without reading would make replies pile up.
    if (request.decoderResult().isFailure() || !context.channel().isWritable()) {
      context.close();
    } else {
      context.writeAndFlush(answer(request)).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    context.close();
  }

  private FullHttpResponse answer(FullHttpRequest request) throws IOException {
    if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
      FullHttpResponse refusal =
          page(HttpResponseStatus.METHOD_NOT_ALLOWED, "text/plain", new byte[0]);
      refusal.headers().set(HttpHeaderNames.ALLOW, "GET, HEAD");
      return refusal;
    }
    return switch (new QueryStringDecoder(request.uri()).rawPath()) {
      case "/stats" -> page(HttpResponseStatus.OK, "application/json", stats());
      case "/metrics" ->
          page(HttpResponseStatus.OK, PrometheusTextFormatWriter.CONTENT_TYPE, metrics());
      default ->
          page(
              HttpResponseStatus.NOT_FOUND,
              "text/plain",
              "Try /stats or /metrics.\n".getBytes(UTF_8));
    };
  }

  private byte[] stats() throws IOException {
    return (JSON.writerWithDefaultPrettyPrinter().writeValueAsString(new Statistics(cache).flat())
            + "\n")
        .getBytes(UTF_8);
  }

  private byte[] metrics() throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, new Statistics(cache).metrics());
    return text.toByteArray();
  }

  private static FullHttpResponse page(HttpResponseStatus status, String type, byte[] body) {
    FullHttpResponse page =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
    page.headers()
        .set(HttpHeaderNames.CONTENT_TYPE, type)
        .set(HttpHeaderNames.CACHE_CONTROL, "no-store");
    HttpUtil.setContentLength(page, body.length);
    return page;
  }
}
