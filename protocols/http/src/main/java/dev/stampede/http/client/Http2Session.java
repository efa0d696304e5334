package dev.stampede.http.client;

import dev.stampede.http.http2.FrameReader;
import dev.stampede.http.http2.FrameWriter;
import dev.stampede.http.http2.Frames;
import dev.stampede.http.http2.HpackDecoder;
import dev.stampede.http.http2.Http2Code;
import dev.stampede.http.http2.Http2Violation;
import dev.stampede.http.plan.Http2Counters;
import dev.stampede.http.wire.HttpErrors;
import dev.stampede.http.wire.WireRequest.Semantics;
import dev.stampede.plan.SocketOptions;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.transport.ByteStream;
import dev.stampede.transport.Connection;
import dev.stampede.transport.TimeoutMessages;
import dev.stampede.units.Durations;
import io.netty.buffer.ByteBuf;
import io.netty.util.collection.IntObjectHashMap;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One socket of an {@link Http2Connection}, with its streams. It is used once. */
final class Http2Session implements Connection.Listener, FrameReader.Listener {
  /** Each PING and SETTINGS is answered, so a server that sent only those could fill our memory. */
  private static final int MOST_ANSWERS_WITHOUT_REPLY = 10_000;

  private static final int NOT_PROBING = Integer.MAX_VALUE;

  private final Http2Connection owner;
  private final Http2Context context;
  private final ByteStream socket;
  private final FrameReader reader = new FrameReader(this);
  private final HpackDecoder decoder = new HpackDecoder();
  private final FrameWriter writer;
  private final Http2Uploads uploads;
  private final IntObjectHashMap<Http2Stream> streams = new IntObjectHashMap<>();
  private Runnable stopAwaitingSettings = () -> {};

  /** The server's GOAWAY, if it gave an error as the reason. */
  private @Nullable Failure dismissal;

  private int latestId = -1;
  private int streamLimit = Integer.MAX_VALUE;
  private int received;
  private int answers;

  /** The latest stream when a PING was sent, if nothing has come since. */
  private int probedAfter = NOT_PROBING;

  private boolean established;
  private boolean greeted;
  private boolean retired;
  private boolean goingAway;
  private boolean closed;

  /** Whether it was idle when the server last spoke, so that the server may see fit to close it. */
  private boolean rested;

  Http2Session(Http2Connection owner, SocketOptions options, @Nullable InetSocketAddress local) {
    this.owner = owner;
    this.context = owner.context;
    this.socket = context.socket(this);
    this.writer = new FrameWriter(socket, context.secure());
    this.uploads = new Http2Uploads(writer);
    socket.setUp(options, local);
    writer.preface();
  }

  boolean isOpen() {
    return socket.isOpen();
  }

  boolean isIdle() {
    return streams.isEmpty();
  }

  boolean hasRoom() {
    return streams.size() < (greeted ? streamLimit : owner.streamLimit);
  }

  void start(Http2Stream stream) {
    latestId += 2;
    stream.session = this;
    stream.id = latestId;
    streams.put(latestId, stream);
    writer.headers(latestId, stream.head, stream.headLength, stream.bodyLeft == 0);
    uploads.begin(stream);
    if (latestId > owner.lastStreamId - 2 || stream.exchange().request().last()) {
      retire();
    }
  }

  /** Ends a stream from our side. Its exchange is for the caller to tell. */
  void cancel(Http2Stream stream) {
    writer.reset(stream.id, Http2Code.CANCEL);
    forget(stream);
  }

  /** Words the timeout of one of its streams, or of one that waits for it. */
  Failure timedOut(Http2Stream stream) {
    return TimeoutMessages.of(
        socket.target(), established, stream.reply.begun(), context.timeout());
  }

  /**
   * A timeout keeps the socket, which may be dead. So it sends a PING, and the socket is given up
   * when a later request has waited its whole timeout with nothing at all from the server.
   */
  void checkAlive(int id, Failure timeout) {
    if (closed || !greeted) {
      return;
    } else if (id > probedAfter) {
      close();
      abandon(new Failure(timeout.kind(), timeout.detail() + ", nor to a PING"));
    } else if (probedAfter == NOT_PROBING) {
      probedAfter = latestId;
      writer.ping();
    }
  }

  /** Drops the socket, and tells nobody. */
  void close() {
    closed = true;
    stopAwaitingSettings.run();
    socket.close();
  }

  @Override
  public void opened() {
    established = true;
    if (context.secure() && !Http2Context.PROTOCOL.equals(socket.applicationProtocol())) {
      close();
      abandon(notHttp2("it did not choose h2 in the TLS handshake (ALPN)"));
    } else {
      stopAwaitingSettings = context.after(context.timeout(), this::sentNoSettings);
    }
  }

  @Override
  public void received(ByteBuf in) {
    probedAfter = NOT_PROBING;
    try {
      reader.read(in);
    } catch (Http2Violation violation) {
      // The socket stays until this turn's flush, which tells the server why.
      closed = true;
      writer.goAway(violation.code());
      context.after(Duration.ZERO, this::close);
      abandon(new Failure(violation.kind(), socket.target() + ": " + violation.getMessage()));
    }
    if (closed) {
      in.skipBytes(in.readableBytes());
    } else {
      rested = greeted && streams.isEmpty();
      uploads.resume();
    }
    owner.startWaiting();
  }

  @Override
  public void closed(Failure cause, boolean orderly) {
    if (closed) {
      return;
    }
    close();
    if (dismissal != null) {
      abandon(dismissal);
    } else if (rested) {
      // The server may have closed an idle connection just as we sent.
      abandon(cause, stream -> resendIfIdempotent(stream, cause));
    } else if (established && !owner.confirmed) {
      abandon(notHttp2("it closed the connection and sent no SETTINGS"));
    } else if (cause.kind() == ErrorKind.TLS_FAILED
        && cause.detail().contains("no_application_protocol")) {
      abandon(notHttp2("it refused h2 in the TLS handshake (ALPN)"));
    } else {
      abandon(cause);
    }
    owner.startWaiting();
  }

  @Override
  public boolean listening() {
    return !closed;
  }

  @Override
  public void headers(int id, byte[] block, int length, boolean endStream) throws Http2Violation {
    Http2Stream stream = find(id);
    if (stream == null) {
      decoder.skip(block, length);
      return;
    }
    answers = 0;
    stream.exchange().firstByte();
    stream.reply.headers(decoder, block, length, endStream);
    advance(stream, endStream);
  }

  @Override
  public void data(int id, ByteBuf in, int index, int length) throws Http2Violation {
    Http2Stream stream = find(id);
    if (stream != null) {
      answers = 0;
      stream.reply.data(in, index, length);
      advance(stream, false);
    }
  }

  @Override
  public void dataEnded(int id, int payloadLength, boolean endStream) throws Http2Violation {
    received += payloadLength;
    if (received >= Frames.CONNECTION_WINDOW / 2) {
      writer.windowUpdate(0, received);
      received = 0;
    }
    Http2Stream stream = find(id);
    if (stream != null && endStream) {
      advance(stream, true);
    } else if (stream != null && (stream.received += payloadLength) >= Frames.STREAM_WINDOW / 2) {
      writer.windowUpdate(id, stream.received);
      stream.received = 0;
    }
  }

  @Override
  public void reset(int id, int code) throws Http2Violation {
    Http2Stream stream = find(id);
    if (stream == null) {
      return;
    }
    forget(stream);
    if (code == Http2Code.REFUSED_STREAM.number() && !stream.reply.begun()) {
      refused(stream, failure(HttpErrors.STREAM_REFUSED, "refused the stream (REFUSED_STREAM)"));
    } else {
      String reason = Http2Code.describe(code);
      lose(stream, failure(HttpErrors.STREAM_RESET, "reset the stream (" + reason + ")"));
    }
  }

  @Override
  public void setting(int id, long value) throws Http2Violation {
    switch (id) {
      case Frames.SETTING_HEADER_TABLE_SIZE -> writer.limitHeaderTable(value);
      case Frames.SETTING_MAX_CONCURRENT_STREAMS ->
          streamLimit = (int) Math.min(value, Integer.MAX_VALUE);
      case Frames.SETTING_INITIAL_WINDOW_SIZE -> uploads.setInitialWindow(value);
      case Frames.SETTING_MAX_FRAME_SIZE -> writer.limitPayload(value);
      default -> {
        // The limit on a request's headers is advice, and the server answers for itself.
      }
    }
  }

  @Override
  public void settingsEnded() throws Http2Violation {
    countAnswer();
    writer.acknowledgeSettings();
    owner.streamLimit = Math.max(1, streamLimit);
    if (!greeted) {
      greeted = true;
      stopAwaitingSettings.run();
      owner.greeted();
    }
  }

  @Override
  public void ping(long payload) throws Http2Violation {
    countAnswer();
    writer.answerPing(payload);
  }

  /** The server has not acted on the streams above the last, so any of them may be sent again. */
  @Override
  public void goAway(int lastStream, int code, String debugText) {
    String reason = Http2Code.describe(code) + (debugText.isEmpty() ? "" : ": " + debugText);
    Failure cause = failure(HttpErrors.GOAWAY, "sent GOAWAY (" + reason + ")");
    dismissal = code == Http2Code.NO_ERROR.number() ? dismissal : cause;
    if (!goingAway) {
      goingAway = true;
      context.count(Http2Counters.GOAWAYS);
    }
    List<Http2Stream> ignored = inOrder();
    ignored.removeIf(stream -> stream.id <= lastStream);
    retire();
    if (streams.isEmpty()) {
      close();
      abandon(cause);
    }
    ignored.forEach(this::forget);
    tell(
        ignored,
        stream -> {
          if (stream.reply.begun()) {
            owner.cutShort(stream, cause);
          } else if (lastStream > 0) {
            owner.resend(stream, cause);
          } else {
            refused(stream, cause);
          }
        });
  }

  @Override
  public void windowUpdate(int id, int bytes) throws Http2Violation {
    if (bytes == 0) {
      throw Http2Violation.protocol("WINDOW_UPDATE adds nothing");
    } else if (id == 0) {
      uploads.widenConnection(bytes);
      return;
    }
    Http2Stream stream = find(id);
    if (stream != null) {
      uploads.widen(stream, bytes);
    }
  }

  /** Gives null for a stream that has ended, since frames for it may still have been on the way. */
  private @Nullable Http2Stream find(int id) throws Http2Violation {
    Http2Stream stream = streams.get(id);
    if (stream == null && (id > latestId || id % 2 == 0)) {
      throw Http2Violation.protocol("a frame came on stream " + id + ", which was never opened");
    }
    return stream;
  }

  /** Acts on a part of a reply that was just read. */
  private void advance(Http2Stream stream, boolean ended) {
    if (ended) {
      stream.reply.end();
    }
    Failure fault = stream.reply.fault();
    if (fault == null && !ended) {
      stream.exchange().partlyReplied(stream.reply);
      return;
    } else if (!ended || stream.bodyLeft > 0) {
      writer.reset(stream.id, fault != null ? Http2Code.PROTOCOL_ERROR : Http2Code.CANCEL);
    }
    forget(stream);
    if (fault != null) {
      owner.fail(stream, new Failure(fault.kind(), socket.target() + ": " + fault.detail()));
    } else if (stream.reply.isShort()) {
      owner.cutShort(stream, failure(ErrorKind.MALFORMED_REPLY, "ended the stream"));
    } else {
      owner.complete(stream);
    }
  }

  private void refused(Http2Stream stream, Failure cause) {
    if (owner.toleratesRefusal()) {
      owner.resend(stream, cause);
    } else {
      owner.fail(stream, cause);
    }
  }

  private void resendIfIdempotent(Http2Stream stream, Failure cause) {
    if (stream.exchange().request().semantics() == Semantics.NOT_IDEMPOTENT) {
      owner.fail(stream, cause);
    } else {
      owner.resend(stream, cause);
    }
  }

  private void lose(Http2Stream stream, Failure cause) {
    if (stream.reply.begun() && isLoss(cause)) {
      owner.cutShort(stream, cause);
    } else {
      owner.fail(stream, cause);
    }
  }

  /** Whether the server broke off, as against sending something wrong or nothing. */
  private static boolean isLoss(Failure cause) {
    return cause.kind() == ErrorKind.CONNECTION_CLOSED
        || cause.kind() == HttpErrors.STREAM_RESET
        || cause.kind() == HttpErrors.GOAWAY;
  }

  private void forget(Http2Stream stream) {
    streams.remove(stream.id);
    uploads.drop(stream);
    if (retired && streams.isEmpty()) {
      close();
      owner.removed(this);
    }
  }

  private void retire() {
    retired = true;
    owner.retired(this);
  }

  private void sentNoSettings() {
    String limit = Durations.format(context.timeout());
    close();
    abandon(failure(ErrorKind.TIMEOUT, "sent no HTTP/2 SETTINGS within " + limit));
    owner.startWaiting();
  }

  private void abandon(Failure cause) {
    abandon(cause, stream -> lose(stream, cause));
  }

  /** Ends all its streams, now that the socket is of no more use. */
  private void abandon(Failure cause, Consumer<Http2Stream> end) {
    List<Http2Stream> lost = inOrder();
    streams.clear();
    if (!greeted) {
      lost.addAll(owner.adoptWaiting(this));
    }
    owner.removed(this);
    owner.reportIfIdle(cause);
    tell(lost, end);
  }

  /** An exchange that hears of its end may close the connection, and then the rest hear nothing. */
  private void tell(List<Http2Stream> ended, Consumer<Http2Stream> end) {
    for (Http2Stream stream : ended) {
      if (equals(stream.session)) {
        end.accept(stream);
      }
    }
  }

  private List<Http2Stream> inOrder() {
    List<Http2Stream> all = new ArrayList<>(streams.size());
    all.addAll(streams.values());
    all.sort(Comparator.comparingInt(stream -> stream.id));
    return all;
  }

  private void countAnswer() throws Http2Violation {
    if (++answers > MOST_ANSWERS_WITHOUT_REPLY) {
      throw Http2Violation.of(
          Http2Code.ENHANCE_YOUR_CALM, "10,000 PING and SETTINGS frames came, and no reply");
    }
  }

  private Failure notHttp2(String sign) {
    return failure(HttpErrors.NOT_HTTP2, "does not speak HTTP/2: " + sign);
  }

  private Failure failure(ErrorKind kind, String what) {
    return new Failure(kind, socket.target() + " " + what);
  }
}
