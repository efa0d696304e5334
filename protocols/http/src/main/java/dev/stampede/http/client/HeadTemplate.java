package dev.stampede.http.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.http.plan.Template;
import dev.stampede.http.wire.RequestBytes;
import dev.stampede.random.ZipfRanks;
import dev.stampede.schedule.ClientPartition;
import io.netty.buffer.ByteBuf;
import java.util.random.RandomGenerator;

/** Writes lines of a head with their placeholders filled in. Any thread may use it. */
public final class HeadTemplate {
  private final Piece[] pieces;
  private final Turns turns;
  private final boolean counts;

  private interface Piece {
    void write(ByteBuf out, RandomGenerator random, long count);
  }

  /** Makes one whose counts are those that fall to these clients. */
  public HeadTemplate(Template lines, ClientPartition partition) {
    this.pieces = lines.parts().stream().map(HeadTemplate::piece).toArray(Piece[]::new);
    this.turns = new Turns(partition);
    this.counts = lines.counts();
  }

  public void write(ByteBuf out, RandomGenerator random) {
    long count = counts ? turns.next() + 1 : 0;
    for (Piece piece : pieces) {
      piece.write(out, random, count);
    }
  }

  private static Piece piece(Template.Part part) {
    if (part instanceof Template.Text text) {
      byte[] bytes = text.text().getBytes(UTF_8);
      return (out, random, count) -> out.writeBytes(bytes);
    } else if (part instanceof Template.Uniform range) {
      return (out, random, count) ->
          RequestBytes.decimal(random.nextLong(range.low(), range.high() + 1), out);
    } else if (part instanceof Template.Zipf zipf) {
      ZipfRanks ranks = new ZipfRanks(zipf.ranks(), zipf.exponent());
      return (out, random, count) -> RequestBytes.decimal(ranks.sample(random), out);
    }
    return (out, random, count) -> RequestBytes.decimal(count, out);
  }
}
