package dev.stampede.polygraph.robot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.http.wire.BodyText;
import dev.stampede.polygraph.plan.PolygraphTraffic.Dump;
import dev.stampede.polygraph.wire.Transcript;
import dev.stampede.stats.Failure;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Words the messages that the plan asks to see. */
final class MessageDumps {
  private final List<Dump> wanted;
  private final Consumer<String> console;

  MessageDumps(List<Dump> wanted, Consumer<String> console) {
    this.wanted = wanted;
    this.console = console;
  }

  boolean any() {
    return !wanted.isEmpty();
  }

  void sent(RobotExchange exchange, String head) {
    exchange.sentHead = head;
    show(
        part(Dump.REQUEST_HEAD, head)
            + part(
                Dump.REQUEST_BODY,
                BodyText.slice(0, Math.min(exchange.bodySize, Transcript.BODY_SHOWN))
                    .toString(ISO_8859_1)));
  }

  void ended(RobotExchange exchange, @Nullable Transcript reply, @Nullable Failure failure) {
    String head = reply == null ? "" : reply.head();
    String body = reply == null ? "" : reply.body();
    show(part(Dump.REPLY_HEAD, head) + part(Dump.REPLY_BODY, body));
    if (failure != null && (wanted.contains(Dump.ERROR_HEAD) || wanted.contains(Dump.ERROR_BODY))) {
      show(
          "error: "
              + failure.detail()
              + "\n"
              + part(Dump.ERROR_HEAD, requireNonNullElse(exchange.sentHead, "") + head)
              + part(Dump.ERROR_BODY, body));
    }
  }

  void falseMiss(RobotExchange exchange, @Nullable Transcript reply) {
    if (reply != null && wanted.contains(Dump.FALSE_MISS)) {
      show("false miss: " + exchange + "\n" + reply.head());
    }
  }

  private String part(Dump part, String text) {
    return wanted.contains(part) ? text : "";
  }

  private void show(String text) {
    if (!text.isEmpty()) {
      console.accept(Transcript.printable(text));
    }
  }
}
