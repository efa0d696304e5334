package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.polygraph.world.OriginConditions;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.transport.Transport;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An origin that is asked with no socket, on a clock that stands still. In requests, ~ ends a line.
 */
final class SocketlessOrigin {
  static final Instant NOW = Instant.parse("2024-03-05T10:20:30Z");

  /** A whole reply, with each byte as one character. */
  record Reply(String text) {
    int status() {
      return Integer.parseInt(text.substring(9, 12));
    }

    String head() {
      return text.substring(0, text.indexOf("\r\n\r\n") + 4);
    }

    String body() {
      return text.substring(head().length());
    }

    @Nullable String header(String name) {
      Matcher found = Pattern.compile("\r\n" + name + ": (.*)").matcher(head());
      return found.find() ? found.group(1) : null;
    }
  }

  private final OriginLoop loop;

  SocketlessOrigin(String setup) {
    this(setup, OriginControl.standalone(OriginConditions.NONE));
  }

  SocketlessOrigin(String setup, OriginControl control) {
    Origin.Hosting hosting =
        new Origin.Hosting(
            Transport.NIO, 1, null, OriginObserver.NONE, Clock.fixed(NOW, ZoneOffset.UTC));
    loop = OriginLoop.of(0, bind(OriginSetup.class, setup), hosting, control, new LongAdder());
  }

  static <T> T bind(Class<T> type, String fields) {
    return Binder.bind(type, Yaml.parse("{" + fields + "}", "origin.yaml"), BindContext.NONE);
  }

  Reply get(String path, String headers) {
    EmbeddedChannel channel = new EmbeddedChannel(new OriginConnection(loop));
    String request =
        "GET " + path + " HTTP/1.1~Host: h~" + headers + (headers.isEmpty() ? "~" : "~~");
    channel.writeInbound(Unpooled.copiedBuffer(request.replace("~", "\r\n"), ISO_8859_1));
    StringBuilder reply = new StringBuilder();
    for (ByteBuf piece; (piece = channel.readOutbound()) != null; channel.runPendingTasks()) {
      reply.append(piece.toString(ISO_8859_1));
      piece.release();
    }
    channel.finishAndReleaseAll();
    return new Reply(reply.toString());
  }
}
