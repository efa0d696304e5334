package dev.stampede.testing;

import java.io.IOException;
import java.util.List;

/** Code for the {@link Fuzzer} to try. It needs a public constructor with no arguments. */
public interface FuzzTarget {
  /** Inputs to start from, a character for each byte. */
  List<String> samples();

  /** Throws if the input is handled wrongly. */
  void check(byte[] input) throws IOException;
}
