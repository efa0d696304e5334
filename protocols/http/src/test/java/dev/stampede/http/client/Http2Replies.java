package dev.stampede.http.client;

import static dev.stampede.http.client.Http2Peer.CONTINUATION;
import static dev.stampede.http.client.Http2Peer.DATA;
import static dev.stampede.http.client.Http2Peer.GOAWAY;
import static dev.stampede.http.client.Http2Peer.HEADERS;
import static dev.stampede.http.client.Http2Peer.PING;
import static dev.stampede.http.client.Http2Peer.RST_STREAM;
import static dev.stampede.http.client.Http2Peer.WINDOW_UPDATE;
import static dev.stampede.http.client.Http2Peer.bytes;
import static dev.stampede.http.client.Http2Peer.frame;
import static dev.stampede.http.client.Http2Peer.numbers;
import static dev.stampede.http.client.Http2Peer.setting;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.testing.Parser;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a server sends to an HTTP/2 connection that has a GET, a HEAD and a POST in flight. */
public final class Http2Replies extends Parser {
  /** The first two replies of RFC 7541, appendix C.6. */
  private static final byte[] FIRST =
      HexFormat.of()
          .parseHex(
              "488264025885aec3771a4b6196d07abe941054d444a8200595040b8166e082a62d1bff"
                  + "6e919d29ad171863c78f0b97c8e9ae82ae43d3");

  private static final byte[] SECOND = HexFormat.of().parseHex("4883640effc1c0bf");

  @Override
  public List<String> samples() {
    return List.of(
        joined(
            setting(4, 100),
            frame(HEADERS, 4, 1, bytes("\b\003103")),
            frame(HEADERS, 4, 1, FIRST),
            frame(DATA, 8, 1, bytes("\002ab\0\0")),
            frame(HEADERS, 0x29, 3, bytes("\001\0\0\0\0\017\0")),
            frame(CONTINUATION, 4, 3, SECOND),
            frame(PING, 0, 0, numbers(1, 2)),
            frame(HEADERS, 5, 1, bytes("\0\001a\001b"))),
        joined(
            frame(WINDOW_UPDATE, 0, 5, numbers(9)),
            frame(HEADERS, 4, 1, bytes("\077\001\210\134\0012")),
            frame(RST_STREAM, 0, 3, numbers(7)),
            frame(GOAWAY, 0, 0, numbers(1, 0)),
            frame(DATA, 1, 1, bytes("hi"))));
  }

  @Override
  protected String read(List<byte[]> pieces) {
    Http2Peer peer = new Http2Peer(3);
    Http2Peer.Wire wire = peer.greet(3).receive(setting(4, 1));
    List<Http2Peer.Call> calls =
        List.of(
            peer.send("GET", "a"),
            peer.send("HEAD", "b"),
            peer.send(peer.new Call("POST", "c", 5)));
    wire.receive(pieces.toArray(byte[][]::new));
    return peer.heard + " " + calls.stream().map(call -> call.seen).toList();
  }

  private static String joined(byte[]... frames) {
    return Stream.of(frames)
        .map(frame -> new String(frame, ISO_8859_1))
        .collect(Collectors.joining());
  }
}
