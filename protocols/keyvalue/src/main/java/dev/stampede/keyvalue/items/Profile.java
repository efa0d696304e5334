package dev.stampede.keyvalue.items;

import static dev.stampede.input.InputException.check;
import static dev.stampede.input.InputException.checkRange;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Default;
import dev.stampede.plan.TraceFile;
import dev.stampede.units.Size;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The commands of a workload, and what its keys and values look like. What is left out comes from
 * the preset.
 *
 * @param keySize null if there is a format, which then decides the keys' lengths
 * @param appendSize what an append or a prepend adds to a value
 * @param trace gives the commands and keys. The sizes are then for its lines that have none.
 */
public record Profile(
    @Default("memaslap") Preset preset,
    @Nullable Mix mix,
    @Nullable KeyFormat keyFormat,
    @Nullable Lengths keySize,
    @Nullable Lengths valueSize,
    @Default("text") ValueContent values,
    @Default("16") Size appendSize,
    @Nullable TraceFile trace) {

  private static final Lengths USUAL_VALUES = Lengths.fixed(1024);

  /** A well-known workload. */
  public enum Preset {
    /** Nine gets to a set, 64-byte keys and 1 KB values. */
    MEMASLAP,
    /** Thirty gets to a set, with the sizes and arrivals of {@link Etc}. */
    ETC
  }

  public Profile {
    boolean etc = preset == Preset.ETC;
    if (trace != null) {
      check(!etc, "preset", "a trace has its own commands and sizes, so it takes no preset.");
      check(
          mix == null || mix.total() == 0,
          "mix",
          "a trace has its own commands, so it takes no mix.");
      check(
          keyFormat == null, "key_format", "a trace has its own keys, so it takes no key format.");
      check(keySize == null, "key_size", "a trace has its own keys, so it takes no key size.");
      mix = Mix.NONE;
    }
    mix = requireNonNullElse(mix, Mix.ofSets(etc ? 1 / 31.0 : 0.1));
    checkKeys(keyFormat, keySize);
    if (keyFormat == null && keySize == null && trace == null) {
      keySize = etc ? Lengths.of(Lengths.Fitted.ETC_KEYS) : Lengths.fixed(64);
    }
    valueSize =
        requireNonNullElse(valueSize, etc ? Lengths.of(Lengths.Fitted.ETC_VALUES) : USUAL_VALUES);
    checkRange("append_size", appendSize.bytes(), 1, Lengths.LONGEST_DRAW);
  }

  static void checkKeys(@Nullable KeyFormat format, @Nullable Lengths size) {
    check(
        format == null || size == null,
        "key_size",
        "the key format decides the keys' lengths. Leave the key size out, and pad the number if need be, as in user:{n:20}.");
    check(
        size == null || size.fitsWithin(2, Item.MAX_KEY_LENGTH),
        "key_size",
        "keys must be from 16 to 250 bytes, or in a keyspace from 2.");
  }

  @Override
  public Mix mix() {
    return requireNonNull(mix);
  }

  @Override
  public Lengths valueSize() {
    return requireNonNull(valueSize);
  }

  /** Whether the value size is not the default. */
  public boolean hasOwnValueSize() {
    return !valueSize().equals(USUAL_VALUES);
  }

  /** The longest key that can be drawn. */
  public int longestKey() {
    if (trace != null) {
      return Item.MAX_KEY_LENGTH;
    }
    return keySize == null
        ? requireNonNull(keyFormat).longest()
        : keySize.longest(Item.MAX_KEY_LENGTH);
  }

  /** Whether no key is shorter than this. A format's are taken to be long enough. */
  boolean keysHaveAtLeast(int bytes) {
    return keySize == null || keySize.fitsWithin(bytes, Item.MAX_KEY_LENGTH);
  }

  /** The length of a key, unless the format decides it later. */
  int sampleKeyLength(RandomGenerator random) {
    return keySize == null ? Item.MIN_KEY_LENGTH : keySize.sampleKey(random);
  }

  /** What each append or prepend adds, or 0 if the mix has none. */
  int additionLength() {
    return mix().extendsValues() ? (int) appendSize.bytes() : 0;
  }
}
