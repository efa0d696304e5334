package dev.stampede.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.wire.CacheHeaderReader;
import dev.stampede.http.wire.MalformedReply;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.keyvalue.codec.KeyValueCodec;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.memcached.codec.MemcachedCodec;
import dev.stampede.memcached.plan.MemcachedTraffic.Protocol;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The cost of writing one request or scanning one reply. */
@State(Scope.Thread)
public class Codecs {
  private static final String BODY = "x".repeat(1_024);

  private final ReplyScanner http = new ReplyScanner(new CacheHeaderReader());
  private final ByteBuf page =
      direct(
          "HTTP/1.1 200 OK\r\nServer: nginx\r\nDate: Sun, 20 Dec 2026 05:33:01 GMT\r\nContent-Type: text/html\r\n"
              + "Content-Length: 1024\r\nConnection: keep-alive\r\nCache-Control: public\r\nX-Cache: HIT\r\n\r\n"
              + BODY);
  private final KeyValueCodec text = MemcachedCodec.of(Protocol.TEXT);
  private final KeyValueCodec meta = MemcachedCodec.of(Protocol.META);
  private final KeyValueCodec binary = MemcachedCodec.of(Protocol.BINARY);
  private final KeyValueExchange get = exchange(Command.GET);
  private final KeyValueExchange set = exchange(Command.SET);
  private final dev.stampede.keyvalue.codec.KeyValueScanner values = text.newScanner();
  private final ByteBuf value =
      direct("VALUE " + get.item(0).key() + " 0 1024\r\n" + BODY + "\r\nEND\r\n");
  private final ByteBuf out = Unpooled.directBuffer(4_096);

  public Codecs() {}

  @Benchmark
  public boolean scanHttpReply() throws MalformedReply {
    return http.scan(page.readerIndex(0), false);
  }

  @Benchmark
  public boolean scanTextValue() {
    get.forgetReply();
    return values.scan(value.readerIndex(0), get);
  }

  @Benchmark
  public void writeTextGet() {
    text.write(get, 0, out.clear());
  }

  @Benchmark
  public void writeTextSet() {
    text.write(set, 0, out.clear());
  }

  @Benchmark
  public void writeMetaGet() {
    meta.write(get, 0, out.clear());
  }

  @Benchmark
  public void writeBinaryGet() {
    binary.write(get, 0, out.clear());
  }

  private static KeyValueExchange exchange(Command command) {
    KeyValueExchange exchange = new KeyValueExchange(1).begin(command);
    exchange.nextItem().identify(1, 1, 64, BODY.length());
    exchange.addKey(false);
    return exchange;
  }

  private static ByteBuf direct(String text) {
    return Unpooled.directBuffer().writeBytes(text.getBytes(US_ASCII));
  }
}
