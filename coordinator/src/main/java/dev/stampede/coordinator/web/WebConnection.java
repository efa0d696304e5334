package dev.stampede.coordinator.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stampede.document.Yaml;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpChunkedInput;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.stream.ChunkedInput;
import io.netty.handler.stream.ChunkedNioFile;
import io.netty.handler.stream.ChunkedStream;
import io.netty.handler.timeout.IdleStateEvent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one connection, one at a time. A request is admitted on its head alone, so a
 * stranger's body is never kept.
 */
final class WebConnection extends SimpleChannelInboundHandler<HttpObject> {
  /** A connection that has shown no token within this time gives up its place. */
  private static final int STRANGER_SECONDS = 20;

  private static final int CHUNK_BYTES = 64 << 10;

  private record Admitted(
      WebRoute route,
      Map<String, String> segments,
      Map<String, String> query,
      boolean keepAlive,
      ByteArrayOutputStream body) {}

  private final List<WebRoute> routes;
  private final Access access;
  private final Executor handlers;
  private @Nullable Admitted reading;
  private boolean answering;
  private boolean refused;
  private boolean trusted;

  WebConnection(List<WebRoute> routes, Access access, Executor handlers) {
    this.routes = routes;
    this.access = access;
    this.handlers = handlers;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    var deadline =
        context
            .executor()
            .schedule(
                () -> {
                  if (!trusted) {
                    hangUp(context);
                  }
                },
                STRANGER_SECONDS,
                TimeUnit.SECONDS);
    var unused = context.channel().closeFuture().addListener(closed -> deadline.cancel(false));
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
    if (refused) {
      return;
    } else if (answering) {
      hangUp(context);
      return;
    }
    try {
      if (part.decoderResult().isFailure()) {
        throw new WebException(400, "this is not an HTTP request, or its head is too long.");
      } else if (part instanceof HttpRequest head) {
        reading = admit(context, head);
      }
      if (part instanceof HttpContent content) {
        take(context, requireNonNull(reading), content);
      }
    } catch (WebException refusal) {
      refused = true;
      reading = null;
      // Closing on unread bytes would reset the connection before the client has seen the answer.
      send(context, refusal.response().withHeader("Connection", "close"), true);
      var unused = context.executor().schedule(() -> hangUp(context), 2, TimeUnit.SECONDS);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof IdleStateEvent) {
      hangUp(context);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    hangUp(context);
  }

  private Admitted admit(ChannelHandlerContext context, HttpRequest head) {
    QueryStringDecoder uri = new QueryStringDecoder(head.uri());
    List<WebRoute> onPath =
        routes.stream().filter(route -> route.match(uri.rawPath()).isPresent()).toList();
    Optional<WebRoute> found =
        onPath.stream().filter(route -> route.method().equals(head.method().name())).findFirst();
    if (found.isEmpty() || !found.get().open()) {
      access.check(
          head.headers(),
          ((InetSocketAddress) context.channel().parent().localAddress())
              .getAddress()
              .isLoopbackAddress());
      trusted = true;
    }
    WebRoute route =
        found.orElseThrow(
            () ->
                onPath.isEmpty()
                    ? new WebException(404, "there is no such route.")
                    : new WebException(405, "this route does not take that method."));
    checkSize(route, HttpUtil.getContentLength(head, 0L));
    if (HttpUtil.is100ContinueExpected(head)) {
      var unused =
          context.writeAndFlush(
              new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
    }
    return new Admitted(
        route,
        route.match(uri.rawPath()).orElseThrow(),
        query(uri),
        HttpUtil.isKeepAlive(head),
        new ByteArrayOutputStream());
  }

  private void take(ChannelHandlerContext context, Admitted request, HttpContent content) {
    checkSize(request.route, (long) request.body.size() + content.content().readableBytes());
    request.body.writeBytes(ByteBufUtil.getBytes(content.content()));
    if (content instanceof LastHttpContent) {
      reading = null;
      answering = true;
      try {
        handlers.execute(
            () -> {
              WebResponse response = answer(request);
              context.executor().execute(() -> send(context, response, request.keepAlive));
            });
      } catch (RejectedExecutionException e) {
        throw new WebException(503, "the server is busy.");
      }
    }
  }

  private static WebResponse answer(Admitted request) {
    try {
      return request
          .route
          .handler()
          .handle(new WebRequest(request.segments, request.query, request.body.toByteArray()));
    } catch (WebException refusal) {
      return refusal.response();
    } catch (InputException e) {
      return WebResponse.error(400, e.getMessage());
    } catch (IOException e) {
      return WebResponse.error(500, "the coordinator's disk failed: " + TextFile.reason(e) + ".");
    } catch (InterruptedException e) {
      return WebResponse.error(503, "the server is stopping.");
    } catch (RuntimeException e) {
      return WebResponse.error(500, "the coordinator hit an internal fault (" + e + ").");
    }
  }

  private void send(ChannelHandlerContext context, WebResponse response, boolean keepAlive) {
    HttpResponse head =
        new DefaultHttpResponse(
            HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(response.status()));
    head.headers().set("Cache-Control", "no-store").set("X-Content-Type-Options", "nosniff");
    response.headers().forEach(head.headers()::set);
    ChunkedInput<ByteBuf> content;
    try {
      content = open(response.body(), head);
    } catch (IOException e) {
      send(
          context,
          WebResponse.error(500, "the file cannot be read: " + TextFile.reason(e) + "."),
          keepAlive);
      return;
    }
    var unusedHead = context.write(head);
    var unused =
        context
            .writeAndFlush(new HttpChunkedInput(content))
            .addListener(sent -> answering = false)
            .addListener(
                keepAlive ? ChannelFutureListener.CLOSE_ON_FAILURE : ChannelFutureListener.CLOSE);
  }

  private static ChunkedInput<ByteBuf> open(WebResponse.Body body, HttpResponse head)
      throws IOException {
    if (body instanceof WebResponse.Stored stored) {
      ChunkedNioFile file = new ChunkedNioFile(FileChannel.open(stored.file()), CHUNK_BYTES);
      HttpUtil.setContentLength(head, file.length());
      return file;
    }
    byte[] bytes = ((WebResponse.Text) body).text().getBytes(UTF_8);
    HttpUtil.setContentLength(head, bytes.length);
    return new ChunkedStream(new ByteArrayInputStream(bytes), CHUNK_BYTES);
  }

  private static Map<String, String> query(QueryStringDecoder uri) {
    try {
      Map<String, String> query = new HashMap<>();
      uri.parameters().forEach((name, values) -> query.put(name, values.get(0)));
      return query;
    } catch (IllegalArgumentException e) {
      throw new WebException(400, "the query is not properly percent-encoded.");
    }
  }

  private static void checkSize(WebRoute route, long bytes) {
    if (bytes > 0 && route.method().equals("GET")) {
      throw new WebException(413, "a GET takes no body.");
    } else if (bytes > Yaml.LARGEST) {
      throw new WebException(
          413, "the body is larger than the limit of " + (Yaml.LARGEST >> 20) + "MB.");
    }
  }

  private static void hangUp(ChannelHandlerContext context) {
    var unused = context.close();
  }
}
