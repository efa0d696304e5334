package dev.stampede.keyvalue.items;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;

/**
 * One set of keys that every concurrency of every node shares.
 *
 * @param keys how many there are
 * @param popularity how the key of a request is chosen
 * @param zipfExponent the skew of {@code zipf}: the key of rank n is chosen in proportion to 1/n to
 *     this power
 * @param name runs with the same name and sizes use the same keys and values
 */
public record Keyspace(
    long keys,
    @Default("uniform") Popularity popularity,
    @Default("" + DEFAULT_ZIPF_EXPONENT) double zipfExponent,
    @Default("stampede") String name) {
  public static final long MOST_KEYS = 1_000_000_000_000L;
  public static final double DEFAULT_ZIPF_EXPONENT = 0.99;

  /** How the key of a request is chosen. */
  public enum Popularity {
    UNIFORM,
    ZIPF,
    /** The concurrencies walk the keys side by side, and start again at the end. */
    SEQUENTIAL
  }

  public Keyspace {
    InputException.checkRange("keys", keys, 1, MOST_KEYS);
    InputException.check(
        zipfExponent > 0 && zipfExponent <= 10,
        "zipf_exponent",
        "zipf_exponent must be above 0 and at most 10.");
    // A saved plan spells out the default, whatever its popularity.
    InputException.check(
        popularity == Popularity.ZIPF || zipfExponent == DEFAULT_ZIPF_EXPONENT,
        "zipf_exponent",
        "zipf_exponent needs popularity: zipf. Add that, or leave the exponent out.");
  }

  /** How many keys fall to one of several clients, when they are dealt out like cards. */
  public long part(int client, int clients) {
    return (keys - client + clients - 1) / clients;
  }
}
