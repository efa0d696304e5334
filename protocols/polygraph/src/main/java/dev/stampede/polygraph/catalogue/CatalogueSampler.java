package dev.stampede.polygraph.catalogue;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.random.KeyedRandom;
import dev.stampede.random.Seeds;
import dev.stampede.random.SizeDistribution;
import dev.stampede.random.ZipfRanks;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.random.RandomGenerator;

/**
 * Draws a catalogue's objects. It keeps nothing for each, and any two samplers of one catalogue,
 * seed and run agree on them all. For one thread.
 */
public final class CatalogueSampler {
  private final byte[] id;
  private final long fingerprint;
  private final long seed;
  private final ZipfRanks ranks;
  private final SizeDistribution sizes;
  private final double oneHitShare;
  private final long lastChurnedRank;
  private final long churnNanos;
  private final KeyedRandom traits = new KeyedRandom();
  private long nextOneHit;

  /**
   * @param seed decides the objects' sizes
   * @param run names the catalogue, unless it has an id
   * @param unique a random number that no other sampler has, which names its one-hit objects
   */
  public CatalogueSampler(Catalogue catalogue, long seed, long run, long unique) {
    CatalogueShape shape = catalogue.shape();
    Churn churn = catalogue.churn();
    this.id =
        requireNonNullElse(catalogue.id(), HexFormat.of().toHexDigits(run)).getBytes(US_ASCII);
    this.fingerprint = CatalogueObject.fingerprint(id);
    this.seed = Seeds.mix(seed, "catalogue");
    this.ranks = new ZipfRanks(shape.objects(), shape.zipfExponent());
    this.sizes = shape.size();
    this.oneHitShare = shape.oneHit().value();
    this.lastChurnedRank = churn == null ? 0 : churn.lastRank(shape.objects());
    this.churnNanos = churn == null ? 1 : churn.every().toNanos();
    // Far enough below a path's limit of 18 digits.
    this.nextOneHit = unique >>> 5;
  }

  /** Fills in the object of a request that is made this long after the run's start. */
  public void next(RandomGenerator random, long nanos, CatalogueObject object) {
    if (oneHitShare > 0 && random.nextDouble() < oneHitShare) {
      oneHit(sizes.sample(traits.reset(random.nextLong(), 0)), object);
      return;
    }
    long rank = ranks.sample(random);
    long ofRank = Seeds.mix(seed, rank);
    // Each rank changes hands at its own point of the period.
    long generation =
        rank > lastChurnedRank
            ? 0
            : (Math.max(0, nanos) + Math.floorMod(ofRank, churnNanos)) / churnNanos;
    object.set(
        fingerprint, rank, generation, sizes.sample(traits.reset(ofRank + generation, rank - 1)));
  }

  /** Fills in an object that has never been requested. */
  public void oneHit(int size, CatalogueObject object) {
    object.set(fingerprint, CatalogueObject.ONE_HIT, nextOneHit++, size);
  }

  public void writePath(CatalogueObject object, ByteBuffer out) {
    object.write(id, out);
  }
}
