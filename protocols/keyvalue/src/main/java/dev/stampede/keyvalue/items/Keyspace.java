package dev.stampede.keyvalue.items;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * One set of keys that every concurrency of every node shares.
 *
 * @param keys how many there are
 * @param popularity how the key of a request is chosen
 * @param zipfExponent the skew of {@code zipf}: the key of rank n is chosen in proportion to 1/n to
 *     this power
 * @param name runs with the same name and sizes use the same keys and values
 * @param weight its share of the requests among several keyspaces, as a part of all their weights
 * @param ttl this and the three before it are in place of the workload's
 */
public record Keyspace(
    long keys,
    @Default("uniform") Popularity popularity,
    @Default("" + DEFAULT_ZIPF_EXPONENT) double zipfExponent,
    @Default("stampede") String name,
    @Default("1") double weight,
    @Nullable KeyFormat keyFormat,
    @Nullable Lengths keySize,
    @Nullable Lengths valueSize,
    @Nullable TimeDistribution ttl) {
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
    InputException.check(
        weight > 0 && weight <= 1e9, "weight", "a weight must be above 0 and at most 1e9.");
    Profile.checkKeys(keyFormat, keySize);
    if (ttl != null) {
      Lifetimes.checkTtl(ttl);
    }
  }

  /** The workload's profile, with what this keyspace says for itself. */
  public Profile profile(Profile workload) {
    boolean ownKeys = keyFormat != null || keySize != null;
    return new Profile(
        workload.preset(),
        workload.mix(),
        ownKeys ? keyFormat : workload.keyFormat(),
        ownKeys ? keySize : workload.keySize(),
        valueSize == null ? workload.valueSize() : valueSize,
        workload.values(),
        workload.appendSize(),
        null);
  }

  /** The workload's lifetimes, with this keyspace's own ttl. */
  Lifetimes lifetimes(Lifetimes workload) {
    Ratio share = workload.anyExpire() ? workload.share() : new Ratio(1);
    return ttl == null ? workload : new Lifetimes(ttl, share, false, workload.slack());
  }

  /** A short key has one character for its keyspace, and six bits of its number in each other. */
  int shortestKey() {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(keys - 1);
    return 1 + Math.max(1, (bits + 5) / 6);
  }

  /** How many keys fall to one of several clients, when they are dealt out like cards. */
  public long part(int client, int clients) {
    return (keys - client + clients - 1) / clients;
  }
}
