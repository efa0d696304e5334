package dev.stampede.http.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.http.wire.WireRequest;
import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.transport.ByteStream;
import dev.stampede.transport.Connection;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** An {@link Http2Connection} with no sockets, whose server a test plays frame by frame. */
final class Http2Peer implements Http2Context, HttpConnection.IdleListener {
  static final int DATA = 0;
  static final int HEADERS = 1;
  static final int RST_STREAM = 3;
  static final int SETTINGS = 4;
  static final int PING = 6;
  static final int GOAWAY = 7;
  static final int WINDOW_UPDATE = 8;
  static final int CONTINUATION = 9;

  /** The block of ":status: 200". */
  static final byte[] OK = {(byte) 0x88};

  private static final List<String> NAMES =
      List.of(
          "DATA HEADERS PRIORITY RST_STREAM SETTINGS PUSH PING GOAWAY WINDOW_UPDATE CONTINUATION"
              .split(" "));

  final Http2Connection connection;
  final List<Wire> sockets = new ArrayList<>();
  final List<String> heard = new ArrayList<>();
  final List<String> counted = new ArrayList<>();
  final List<Runnable> timers = new ArrayList<>();
  boolean secure;
  String lastDetail = "";

  Http2Peer(int streams) {
    this(streams, Integer.MAX_VALUE);
  }

  Http2Peer(int streams, int lastStreamId) {
    this.connection = new Http2Connection(this, streams, lastStreamId, this);
  }

  static byte[] frame(int type, int flags, int stream, byte[] payload) {
    return ByteBuffer.allocate(9 + payload.length)
        .putInt((payload.length << 8) | type)
        .put((byte) flags)
        .putInt(stream)
        .put(payload)
        .array();
  }

  static byte[] numbers(int... values) {
    return ByteBufUtil.getBytes(Unpooled.copyInt(values));
  }

  static byte[] setting(int id, int value) {
    return frame(SETTINGS, 0, 0, ByteBuffer.allocate(6).putShort((short) id).putInt(value).array());
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  /** Opens the connection, with the server's limit on streams, and forgets what that took. */
  Wire greet(int streamLimit) {
    connection.open();
    Wire wire = latest().receive(setting(3, streamLimit));
    wire.sent();
    heard.clear();
    return wire;
  }

  Wire latest() {
    return sockets.get(sockets.size() - 1);
  }

  Call send(String method, String name) {
    return send(new Call(method, name, 0));
  }

  Call send(Call call) {
    connection.send(call);
    return call;
  }

  @Override
  public ByteStream socket(Connection.Listener listener) {
    sockets.add(new Wire(listener));
    return latest();
  }

  @Override
  public boolean secure() {
    return secure;
  }

  @Override
  public Duration timeout() {
    return Duration.ofSeconds(1);
  }

  @Override
  public Runnable after(Duration delay, Runnable task) {
    timers.add(task);
    return () -> timers.remove(task);
  }

  @Override
  public void count(String counter) {
    counted.add(counter);
  }

  @Override
  public void openedIdle() {
    heard.add("idle open");
  }

  @Override
  public void closedIdle(Failure failure) {
    heard.add("idle " + failure.kind());
    lastDetail = failure.detail();
  }

  /** A request that notes what becomes of it, and goes again when it may. */
  final class Call implements HttpExchange, WireRequest, ReplyScanner.Observer {
    final StringBuilder seen = new StringBuilder();
    boolean hadFirstByte;
    private final String method;
    private final String name;
    private final ByteBuf body;

    Call(String method, String name, int bodyLength) {
      this.method = method;
      this.name = name;
      this.body = Unpooled.wrappedBuffer(new byte[bodyLength]);
    }

    @Override
    public WireRequest request() {
      return this;
    }

    @Override
    public Semantics semantics() {
      return Semantics.of(method);
    }

    @Override
    public boolean last() {
      return name.equals("last");
    }

    @Override
    public ByteBuf head() {
      return Unpooled.wrappedBuffer(bytes(method + " /" + name + " HTTP/1.1\r\nHost: h\r\n\r\n"));
    }

    @Override
    public int bodyLength() {
      return body.readableBytes();
    }

    @Override
    public ByteBuf body(int from) {
      return body.slice(from, bodyLength() - from);
    }

    @Override
    public void body(ByteBuf in, int index, int length) {
      seen.append(in.toString(index, length, ISO_8859_1));
    }

    @Override
    public ReplyScanner.Observer observer() {
      return this;
    }

    @Override
    public void header(HeaderField field) {
      seen.append(field).append('|');
    }

    @Override
    public void held() {
      heard.add(name + " held");
    }

    @Override
    public boolean released() {
      return heard.add(name + " released");
    }

    @Override
    public void firstByte() {
      hadFirstByte = true;
    }

    @Override
    public void replied(ReplyView reply) {
      heard.add(name + " " + reply.status() + " " + reply.bodyBytes());
    }

    @Override
    public void unanswered(Failure cause) {
      heard.add(name + " again");
      connection.send(this);
    }

    @Override
    public void failed(Failure failure) {
      heard.add(name + " " + failure.kind());
      lastDetail = failure.detail();
    }
  }

  /** One socket. */
  static final class Wire implements ByteStream {
    boolean closed;
    private final Connection.Listener listener;
    private final ByteBuf written = Unpooled.buffer();
    private final ByteBuf unread = Unpooled.buffer();
    private boolean established;

    Wire(Connection.Listener listener) {
      this.listener = listener;
    }

    Wire receive(byte[]... pieces) {
      if (!established) {
        established = true;
        listener.opened();
      }
      for (byte[] piece : pieces) {
        if (!closed) {
          listener.received(unread.discardReadBytes().writeBytes(piece));
        }
      }
      return this;
    }

    /** Answers a stream with status 200 and no body. */
    Wire answer(int stream) {
      return receive(frame(HEADERS, 5, stream, OK));
    }

    void hangUp() {
      closed = true;
      listener.closed(new Failure(ErrorKind.CONNECTION_CLOSED, "closed"), true);
    }

    /**
     * The frames that the client has written since the last call: type and stream, then the length
     * of DATA or the last number of another payload, and "end" for END_STREAM or ACK.
     */
    List<String> sent() {
      List<String> frames = new ArrayList<>();
      written.readerIndex(Math.max(written.readerIndex(), 24));
      while (written.isReadable()) {
        int length = written.readMedium();
        int type = written.readByte();
        String end = (written.readByte() & 1) == 0 ? "" : " end";
        String frame = NAMES.get(type) + " " + written.readInt();
        written.skipBytes(length);
        if (type == DATA) {
          frame += " " + length;
        } else if (type != HEADERS && type != SETTINGS) {
          frame += " " + written.getInt(written.readerIndex() - 4);
        }
        frames.add(frame + end);
      }
      return frames;
    }

    @Override
    public Endpoint target() {
      return new Endpoint("127.0.0.1", 80);
    }

    @Override
    public boolean isOpen() {
      return established && !closed;
    }

    @Override
    public void setUp(SocketOptions options, InetSocketAddress local) {}

    @Override
    public void open() {}

    @Override
    public ByteBuf out(int bytes) {
      if (closed) {
        throw new AssertionError("a write would open this socket again");
      }
      return written;
    }

    @Override
    public void write(ByteBuf buffer) {
      out(0).writeBytes(buffer);
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
