package dev.stampede.http.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.http.wire.WireRequest;
import dev.stampede.http.wire.WireRequest.Semantics;
import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.transport.ByteStream;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Http1ConnectionTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi";

  private final Peer peer = new Peer();

  @Property(seed = "1")
  void pipelinedRepliesMeetTheirRequestsOnOneSocketHoweverTheyAreSplit(@ForAll long seed) {
    Peer split = new Peer();
    SplittableRandom random = new SplittableRandom(seed);
    String replies = OK + "\r\n" + OK.replace("hi", "") + "HTTP/1.1 204\r\n\r\n\r\n";

    split.send("GET", "HEAD", "POST");
    for (int at = 0, end; at < replies.length(); at = end) {
      end = Math.min(replies.length(), at + 1 + random.nextInt(50));
      split.answer(replies.substring(at, end));
    }

    assertThat(split.heard).containsExactly("GET 200 2", "HEAD 200 0", "POST 204 0");
    assertThat(split.connection.isOpen()).isTrue();
    assertThat(split.sockets).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 100_000})
  void aBodyFollowsItsHeadEachTime(int length) {
    String body = "b".repeat(length);
    Call call = peer.call("PUT", false, body);

    peer.connection.send(call);
    peer.answer(OK);
    peer.connection.send(call);

    assertThat(peer.written.toString(ISO_8859_1)).isEqualTo(("PUT;" + body).repeat(2));
  }

  @Test
  void bytesThatAnswerNothingCostTheSocket() {
    peer.send("GET").answer(OK + "\r\nmore");
    assertThat(peer.connection.isOpen()).isFalse();

    peer.send("GET").answer(OK).answer("HTTP/1.1 408\r\n\r\n");
    assertThat(peer.connection.isOpen()).isFalse();
    assertThat(peer.heard).containsExactly("GET 200 2", "GET 200 2", "idle malformed_reply");
  }

  @ParameterizedTest
  @CsvSource({
    "GET, again",
    "HEAD, again",
    "PUT, again",
    "DELETE, again",
    "POST, connection_closed",
    "PATCH, connection_closed",
    "PURGE, connection_closed"
  })
  void onlyAnIdempotentRequestGoesAgainWhenAUsedSocketCloses(String method, String outcome) {
    peer.send("GET").answer(OK).send(method).answer("\r\n").hangUp(true);

    assertThat(peer.heard).containsExactly("GET 200 2", method + " " + outcome);
  }

  @Test
  void aSocketThatWasIdleGivesASecondChanceAndAFreshOneDoesNot() {
    peer.connection.open();
    peer.establish().send("GET").hangUp(true).establish().hangUp(true);

    assertThat(peer.heard).containsExactly("idle open", "GET again", "GET connection_closed");
    assertThat(peer.sockets).isEqualTo(2);
  }

  @Test
  void whatWasBehindAnAnnouncedCloseGoesAgainInOrder() {
    peer.send("GET", "POST", "HEAD").answer("HTTP/1.1 204\r\nConnection: close\r\n\r\n");

    assertThat(peer.heard).containsExactly("GET 204 0", "POST again", "HEAD again");
    assertThat(peer.written.toString(ISO_8859_1)).isEqualTo("POST;HEAD;");
  }

  @Test
  void aPostBehindAnUnannouncedCloseIsNotSentAgain() {
    peer.send("GET", "POST", "HEAD").answer("HTTP/1.1 200 OK\r\n\r\nall").hangUp(true);

    assertThat(peer.heard).containsExactly("GET 200 3", "POST connection_closed", "HEAD again");
  }

  @Test
  void aBodyWithNoLengthIsCutShortByAnUnorderlyClose() {
    peer.send("GET").answer("HTTP/1.1 200 OK\r\n\r\nsome").hangUp(false);

    assertThat(peer.heard).containsExactly("GET connection_closed");
  }

  @Test
  void aRequestThatSaidCloseEndsTheSocketWhateverTheReplySays() {
    peer.connection.send(peer.call("GET", true, ""));
    peer.answer(OK);

    assertThat(peer.heard).containsExactly("GET 200 2");
    assertThat(peer.connection.isOpen()).isFalse();
  }

  @Test
  void aMalformedReplyFailsAllThatIsCarried() {
    peer.send("GET", "PUT").answer("ERROR\r\n");

    assertThat(peer.heard).containsExactly("GET malformed_reply", "PUT malformed_reply");
  }

  @ParameterizedTest
  @CsvSource({", connect_timeout", "'\r\n', timeout", "HTTP/1.1 2, endless_reply"})
  void aTimeoutIsNamedByHowFarTheExchangeCame(String arrived, String kind) {
    Call call = peer.call("GET", false, "");
    peer.connection.send(call);
    if (arrived != null) {
      peer.answer(arrived);
    }

    peer.connection.expire(call);

    assertThat(peer.heard).containsExactly("GET " + kind);
    assertThat(peer.connection.isOpen()).isFalse();
  }

  private record Call(Peer peer, String method, WireRequest request) implements HttpExchange {
    @Override
    public ReplyScanner.Observer observer() {
      return new ReplyScanner.Observer() {};
    }

    @Override
    public void replied(ReplyView reply) {
      peer.heard.add(method + " " + reply.status() + " " + reply.bodyBytes());
    }

    @Override
    public void unanswered(Failure cause) {
      peer.heard.add(method + " again");
      peer.connection.send(this);
    }

    @Override
    public void failed(Failure failure) {
      peer.heard.add(method + " " + failure.kind());
    }
  }

  /** The server's end, which a test plays by hand. */
  private static final class Peer implements ByteStream, HttpConnection.IdleListener {
    final Http1Connection connection =
        new Http1Connection(listener -> this, Duration.ofSeconds(1), this);
    final List<String> heard = new ArrayList<>();
    final ByteBuf written = Unpooled.buffer();
    final ByteBuf unread = Unpooled.buffer();
    int sockets;
    boolean dialled;
    boolean established;

    Call call(String method, boolean last, String body) {
      return new Call(
          this,
          method,
          new PreparedRequest(Semantics.of(method), last, bytes(method + ";"), bytes(body), 200));
    }

    Peer send(String... methods) {
      for (String method : methods) {
        connection.send(call(method, false, ""));
      }
      return this;
    }

    Peer establish() {
      if (!established) {
        established = true;
        connection.opened();
      }
      return this;
    }

    Peer answer(String text) {
      establish();
      connection.received(unread.writeBytes(text.getBytes(ISO_8859_1)));
      return this;
    }

    Peer hangUp(boolean orderly) {
      close();
      connection.closed(new Failure(ErrorKind.CONNECTION_CLOSED, "closed"), orderly);
      return this;
    }

    @Override
    public void openedIdle() {
      heard.add("idle open");
    }

    @Override
    public void closedIdle(Failure failure) {
      heard.add("idle " + failure.kind());
    }

    @Override
    public Endpoint target() {
      return new Endpoint("127.0.0.1", 80);
    }

    @Override
    public boolean isOpen() {
      return established;
    }

    @Override
    public void setUp(SocketOptions options, InetSocketAddress local) {}

    @Override
    public void open() {
      sockets += dialled ? 0 : 1;
      dialled = true;
    }

    @Override
    public ByteBuf out(int bytes) {
      open();
      return written;
    }

    @Override
    public void write(ByteBuf buffer) {
      written.writeBytes(buffer);
    }

    @Override
    public void close() {
      dialled = established = false;
      written.clear();
      unread.clear();
    }

    private static ByteBuf bytes(String text) {
      return Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1));
    }
  }
}
