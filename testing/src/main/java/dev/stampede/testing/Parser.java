package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** A reader of bytes, whose result must not depend on the pieces in which they come. */
public abstract class Parser implements FuzzTarget {
  private static final int DAMAGED_COPIES = 100;
  private static final String TELLING_BYTES = "\r\n :09\0\u00ff";

  protected Parser() {}

  /** All that was made of the bytes, in words. A proper refusal is a result too. */
  protected abstract String read(List<byte[]> pieces) throws IOException;

  /** Reads the input whole, a byte at a time, and in pieces of random lengths. */
  @Override
  public final void check(byte[] input) throws IOException {
    String whole = read(cut(input, () -> input.length));
    SplittableRandom random = new SplittableRandom(Arrays.hashCode(input));
    expect(whole, cut(input, () -> 1));
    expect(whole, cut(input, () -> 1 + random.nextInt(40)));
  }

  /** Cuts each sample at every place, and checks copies of it with seeded damage. */
  public final void checkEverySplit() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (String sample : samples()) {
      byte[] bytes = sample.getBytes(ISO_8859_1);
      String whole = read(List.of(bytes));
      for (int at = 1; at < bytes.length; at++) {
        expect(
            whole, List.of(Arrays.copyOf(bytes, at), Arrays.copyOfRange(bytes, at, bytes.length)));
      }
      for (int copy = 0; copy < DAMAGED_COPIES; copy++) {
        byte[] damaged = bytes.clone();
        damaged[random.nextInt(bytes.length)] =
            (byte) TELLING_BYTES.charAt(random.nextInt(TELLING_BYTES.length()));
        check(damaged);
      }
    }
  }

  private void expect(String whole, List<byte[]> pieces) throws IOException {
    assertEquals(
        whole,
        read(pieces),
        () -> "in the pieces " + pieces.stream().map(HexFormat.of()::formatHex).toList());
  }

  private static List<byte[]> cut(byte[] bytes, IntSupplier lengths) {
    List<byte[]> pieces = new ArrayList<>();
    for (int from = 0, to; from < bytes.length; from = to) {
      to = Math.min(bytes.length, from + lengths.getAsInt());
      pieces.add(Arrays.copyOfRange(bytes, from, to));
    }
    return pieces;
  }
}
