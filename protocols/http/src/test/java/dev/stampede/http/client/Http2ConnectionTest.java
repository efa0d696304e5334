package dev.stampede.http.client;

import static dev.stampede.http.client.Http2Peer.CONTINUATION;
import static dev.stampede.http.client.Http2Peer.DATA;
import static dev.stampede.http.client.Http2Peer.GOAWAY;
import static dev.stampede.http.client.Http2Peer.HEADERS;
import static dev.stampede.http.client.Http2Peer.OK;
import static dev.stampede.http.client.Http2Peer.PING;
import static dev.stampede.http.client.Http2Peer.RST_STREAM;
import static dev.stampede.http.client.Http2Peer.WINDOW_UPDATE;
import static dev.stampede.http.client.Http2Peer.bytes;
import static dev.stampede.http.client.Http2Peer.frame;
import static dev.stampede.http.client.Http2Peer.numbers;
import static dev.stampede.http.client.Http2Peer.setting;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.http.client.Http2Peer.Call;
import dev.stampede.http.client.Http2Peer.Wire;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Http2ConnectionTest {
  private final Http2Peer peer = new Http2Peer(3);

  @Test
  void interleavedRepliesMeetTheirRequestsWithoutInterimRepliesOrTrailers() {
    Wire wire = peer.greet(100);
    Call a = peer.send("GET", "a");
    Call b = peer.send("GET", "b");

    wire.receive(frame(HEADERS, 4, 1, bytes("\b\003103\0\001x\001y")));
    assertThat(a.hadFirstByte).isTrue();
    assertThat(b.hadFirstByte).isFalse();
    wire.receive(
        frame(HEADERS, 0, 3, bytes("\210\0\001k")),
        frame(CONTINUATION, 4, 3, bytes("\001v")),
        frame(HEADERS, 4, 1, OK),
        frame(DATA, 8, 1, bytes("\001on\0")),
        frame(DATA, 1, 3, bytes("two")),
        frame(DATA, 0, 1, bytes("e")),
        frame(HEADERS, 5, 1, bytes("\0\001t\001u")));

    assertThat(peer.heard).containsExactly("b 200 3", "a 200 3");
    assertThat(a.seen).hasToString("one");
    assertThat(b.seen).hasToString("k: v|two");
  }

  @Test
  void streamsAreHeldToTheServersLimitAsItChanges() {
    Wire wire = peer.greet(1);
    peer.send("GET", "a");
    peer.send("GET", "b");
    peer.send("GET", "c");
    assertThat(wire.sent()).containsExactly("HEADERS 1 end");

    assertThat(wire.receive(setting(3, 2)).sent())
        .containsExactly("SETTINGS 0 end", "HEADERS 3 end");
    assertThat(wire.answer(1).sent()).containsExactly("HEADERS 5 end");
    assertThat(peer.heard)
        .containsExactly("b held", "c held", "b released", "a 200 0", "c released");
    assertThat(peer.counted).containsExactly("stream_waits", "stream_waits");
  }

  @Test
  void withALimitOfZeroARequestWaitsOnTheClock() {
    Wire wire = peer.greet(1);
    peer.send("GET", "a");
    Call b = peer.send("GET", "b");

    wire.receive(setting(3, 0)).answer(1);
    peer.connection.expire(b);

    assertThat(peer.heard).containsExactly("b held", "a 200 0", "b released", "b timeout");
  }

  @Test
  void aBodyKeepsWithinBothWindowsAndTheFrameSize() {
    Wire wire = peer.greet(100).receive(setting(4, 20_000));
    wire.sent();

    peer.send(peer.new Call("POST", "a", 70_000));
    assertThat(wire.sent()).containsExactly("HEADERS 1", "DATA 1 16384", "DATA 1 3616");
    wire.receive(setting(4, 19_000), frame(WINDOW_UPDATE, 0, 1, numbers(1_001)));
    assertThat(wire.sent()).containsExactly("SETTINGS 0 end", "DATA 1 1");
    wire.receive(setting(5, 60_000), frame(WINDOW_UPDATE, 0, 1, numbers(100_000)));
    assertThat(wire.sent()).containsExactly("SETTINGS 0 end", "DATA 1 " + (65_535 - 20_001));
    wire.receive(frame(WINDOW_UPDATE, 0, 0, numbers(100_000)));
    assertThat(wire.sent()).containsExactly("DATA 1 " + (70_000 - 65_535) + " end");
  }

  @Test
  void anEarlyReplyEndsTheBody() {
    Wire wire = peer.greet(100);
    peer.send(peer.new Call("POST", "a", 70_000));
    wire.sent();

    wire.answer(1).receive(frame(WINDOW_UPDATE, 0, 0, numbers(100_000)));

    assertThat(wire.sent()).containsExactly("RST_STREAM 1 8");
    assertThat(peer.heard).containsExactly("a 200 0");
  }

  @Test
  void windowsAreRestoredAtHalfAlsoForACancelledStream() {
    Wire wire = peer.greet(100);
    Call a = peer.send("GET", "a");
    wire.receive(frame(HEADERS, 4, 1, OK)).sent();
    byte[] data = frame(DATA, 0, 1, new byte[16_384]);

    for (int i = 0; i < 512; i++) {
      wire.receive(data);
    }
    assertThat(wire.sent()).containsExactly("WINDOW_UPDATE 1 " + (8 << 20));
    peer.connection.cancel(a);
    for (int i = 512; i < 32_768; i++) {
      wire.receive(data);
    }
    assertThat(wire.sent()).containsExactly("RST_STREAM 1 8", "WINDOW_UPDATE 0 " + (1 << 29));
  }

  @Test
  void afterGoAwayOnlyUnprocessedStreamsGoAgainWhileTheRestFinish() {
    Wire first = peer.greet(100);
    peer.send("GET", "a");
    peer.send("POST", "b");
    peer.send("GET", "c");

    first.receive(frame(GOAWAY, 0, 0, numbers(Integer.MAX_VALUE, 0)));
    first.receive(frame(GOAWAY, 0, 0, numbers(1, 0)));
    assertThat(peer.latest().sent()).endsWith("HEADERS 1 end", "HEADERS 3 end");
    assertThat(first.closed).isFalse();
    peer.latest().receive(setting(3, 100)).answer(1).answer(3);
    first.answer(1);

    assertThat(peer.heard).containsExactly("b again", "c again", "b 200 0", "c 200 0", "a 200 0");
    assertThat(first.closed).isTrue();
    assertThat(peer.counted).containsExactly("goaways");
  }

  @ParameterizedTest
  @CsvSource({"0, connection_closed", "11, goaway"})
  void aStreamThatGoAwayKeptIsNeverSentAgain(int code, String kind) {
    Wire wire = peer.greet(100);
    peer.send("GET", "a");

    wire.receive(frame(GOAWAY, 0, 0, numbers(1, code))).hangUp();

    assertThat(peer.heard).containsExactly("a " + kind);
  }

  @Test
  void aServerThatTakesNothingIsNotAskedForEver() {
    Wire wire = peer.greet(100);
    peer.send("POST", "a");
    for (int id = 1; id <= 19; id += 2) {
      wire.receive(frame(RST_STREAM, 0, id, numbers(7)));
    }
    assertThat(peer.heard).hasSize(10).endsWith("a again", "a stream_refused");

    peer.send("GET", "b");
    wire.receive(frame(GOAWAY, 0, 0, numbers(0, 0)));
    assertThat(peer.heard).endsWith("b goaway");
  }

  @Test
  void aResetCostsOnlyItsStream() {
    Wire wire = peer.greet(100);
    peer.send("GET", "a");
    peer.send("GET", "b");

    wire.receive(frame(RST_STREAM, 0, 1, numbers(2))).answer(3);

    assertThat(peer.heard).containsExactly("a stream_reset", "b 200 0");
    assertThat(peer.lastDetail).isEqualTo("127.0.0.1:80 reset the stream (INTERNAL_ERROR)");
  }

  @Test
  void aTimeoutCancelsItsStreamAndALateReplyStillFeedsTheTable() {
    Wire wire = peer.greet(100);
    Call a = peer.send("GET", "a");
    Call b = peer.send("GET", "b");
    wire.sent();

    peer.connection.expire(a);
    assertThat(wire.sent()).containsExactly("RST_STREAM 1 8", "PING 0 0");
    wire.receive(
        frame(HEADERS, 5, 1, bytes("\210\100\001k\001v")), frame(HEADERS, 5, 3, bytes("\210\276")));

    assertThat(peer.heard).containsExactly("a timeout", "b 200 0");
    assertThat(b.seen).hasToString("k: v|");
    assertThat(peer.connection.isOpen()).isTrue();
  }

  @Test
  void aSocketThatIgnoresThePingForAWholeTimeoutIsGivenUp() {
    Wire wire = peer.greet(100);

    peer.connection.expire(peer.send("GET", "a"));
    assertThat(wire.closed).isFalse();
    peer.connection.expire(peer.send("GET", "b"));

    assertThat(wire.closed).isTrue();
  }

  @Test
  void pingsAreAnsweredUpToALimit() {
    Wire wire = peer.greet(100);
    byte[] ping = frame(PING, 0, 0, numbers(1, 42));

    assertThat(wire.receive(ping).sent()).containsExactly("PING 0 42 end");
    for (int i = 0; i < 10_000; i++) {
      wire.receive(ping);
    }
    assertThat(wire.sent()).endsWith("GOAWAY 0 11");
  }

  @Test
  void aNewSocketFollowsTheLastStreamIdAndTheLastRequest() {
    Http2Peer few = new Http2Peer(3, 3);
    Wire first = few.greet(100);
    few.send("GET", "a");
    few.send("GET", "b");
    few.send("GET", "last");

    assertThat(first.sent()).containsExactly("HEADERS 1 end", "HEADERS 3 end");
    assertThat(first.answer(3).answer(1).closed).isTrue();
    assertThat(few.latest().receive(setting(3, 1)).answer(1).closed).isTrue();
    assertThat(few.heard).containsExactly("b 200 0", "a 200 0", "last 200 0");
  }

  @Test
  void onlyIdempotentRequestsGoAgainAndOnlyWhenAnIdleSocketCloses() {
    Wire first = peer.greet(100);
    peer.send("GET", "a");
    peer.send("POST", "b");

    first.hangUp();
    peer.latest().receive(setting(3, 100)).hangUp();

    assertThat(peer.heard).containsExactly("a again", "b connection_closed", "a connection_closed");
  }

  @Test
  void aServerThatDoesNotSpeakItIsNamed() {
    peer.connection.open();
    peer.latest().receive(bytes("HTTP/1.1 400 Bad Request\r\n"));
    assertThat(peer.lastDetail).endsWith("does not speak HTTP/2, and answered \"HTTP/1.1\"");

    peer.send("GET", "a");
    peer.send("GET", "b");
    peer.latest().receive().hangUp();
    peer.secure = true;
    peer.connection.open();
    peer.latest().receive();

    assertThat(peer.lastDetail).contains("ALPN");
    assertThat(peer.heard)
        .containsExactly("idle not_http2", "a not_http2", "b not_http2", "idle not_http2");
  }

  @Test
  void aSilentServerIsNotWaitedForWithoutEnd() {
    peer.connection.open();
    peer.latest().receive();

    peer.timers.get(0).run();

    assertThat(peer.heard).containsExactly("idle timeout");
  }

  @ParameterizedTest
  @CsvSource({
    "no status, 5, 0001610162",
    "a capital, 5, 880001410162",
    "a second status, 5, 8888",
    "a request's pseudo-header, 5, 8882",
    "transfer-encoding, 5, 880f2a0178",
    "less than content-length, 5, 880f0d0135",
    "only an interim reply, 5, 0803313033",
    "status 101, 4, 0803313031"
  })
  void aMalformedReplyCostsOnlyItsStream(String fault, int flags, String block) {
    Wire wire = peer.greet(100);
    peer.send("GET", "a");
    peer.send("GET", "b");

    wire.receive(frame(HEADERS, flags, 1, HexFormat.of().parseHex(block))).answer(3);

    assertThat(peer.heard).as(fault).containsExactly("a malformed_reply", "b 200 0");
  }

  @ParameterizedTest
  @CsvSource({
    "a table of 4097 bytes, 0000030105000000013fe21f, header_table_too_large, 9",
    "an index past the table, 000001010500000001be, malformed_reply, 9",
    "padding that is not ones, 0000030105000000010881" + "00, malformed_reply, 9",
    "a stream never opened, 00000101050000000988, malformed_reply, 1",
    "a push, 00000405040000000100000002, malformed_reply, 1",
    "a lone CONTINUATION, 000000090400000001, malformed_reply, 1",
    "a frame over 16KB, 004001000000000001, malformed_reply, 6",
    "a window over 2^31, 0000040800000000007fffffff, malformed_reply, 3"
  })
  void aBrokenConnectionIsNamedToBothSides(String fault, String frames, String kind, int code) {
    Wire wire = peer.greet(100);
    peer.send("GET", "a");

    wire.receive(HexFormat.of().parseHex(frames));
    peer.timers.get(0).run();

    assertThat(peer.heard).as(fault).containsExactly("a " + kind);
    assertThat(wire.sent()).endsWith("GOAWAY 0 " + code);
    assertThat(wire.closed).isTrue();
  }

  @Test
  void headersPastTheLimitAreNamedWhetherCompressedOrNot() {
    Wire wire = peer.greet(100);
    peer.send("GET", "a");
    peer.send("GET", "b");

    // Each of these bytes stands for a field of 60.
    wire.receive(frame(HEADERS, 5, 1, bytes("\210" + "\220".repeat(1_100))));
    assertThat(peer.heard).containsExactly("a headers_too_large");
    wire.receive(frame(HEADERS, 0, 3, OK));
    for (int i = 0; i < 8_000; i++) {
      wire.receive(frame(CONTINUATION, 0, 3, new byte[0]));
    }
    assertThat(peer.heard).containsExactly("a headers_too_large", "b headers_too_large");
  }
}
