package dev.stampede.keyvalue.items;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import org.jspecify.annotations.Nullable;

/** The commands and sizes of a workload. What is left out comes from the preset. */
public record Profile(
    @Default("memaslap") Preset preset,
    @Nullable Mix mix,
    @Nullable Lengths keySize,
    @Nullable Lengths valueSize) {

  /** A well-known workload. */
  public enum Preset {
    /** Nine gets to a set, 64-byte keys and 1 KB values. */
    MEMASLAP,
    /** Thirty gets to a set, with the sizes and arrivals of {@link Etc}. */
    ETC
  }

  public Profile {
    boolean etc = preset == Preset.ETC;
    mix = requireNonNullElse(mix, Mix.ofSets(etc ? 1 / 31.0 : 0.1));
    keySize =
        requireNonNullElse(keySize, etc ? Lengths.of(Lengths.Fitted.ETC_KEYS) : Lengths.fixed(64));
    valueSize =
        requireNonNullElse(
            valueSize, etc ? Lengths.of(Lengths.Fitted.ETC_VALUES) : Lengths.fixed(1024));
    InputException.check(
        keySize.fitsWithin(Item.MIN_KEY_LENGTH, Item.MAX_KEY_LENGTH),
        "key_size",
        "keys must be from 16 to 250 bytes.");
  }

  @Override
  public Mix mix() {
    return requireNonNull(mix);
  }

  @Override
  public Lengths keySize() {
    return requireNonNull(keySize);
  }

  @Override
  public Lengths valueSize() {
    return requireNonNull(valueSize);
  }

  /** The longest key that can be drawn. */
  public int longestKey() {
    return Math.min(Item.MAX_KEY_LENGTH, keySize().longest());
  }
}
