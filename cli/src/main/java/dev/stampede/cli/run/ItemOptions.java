package dev.stampede.cli.run;

import static dev.stampede.cli.run.MemcachedCommand.SECTION;

import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code stampede memcached} that say what is stored, read and checked. */
final class ItemOptions {
  @Option(
      names = "--preset",
      paramLabel = "CHOICE",
      description = "The mix and sizes: memaslap (the default), or Facebook's etc.")
  private @Nullable String preset;

  @Option(
      names = "--mix",
      paramLabel = "COMMAND=RATIO",
      split = ",",
      description = "Shares of get, set, add, delete, touch and incr. Default: get=90%%,set=10%%.")
  private Map<String, String> mix = new LinkedHashMap<>();

  @Option(
      names = "--key-size",
      paramLabel = "SIZES",
      description = "The keys' lengths, as in 64 (the default) or 16..100.")
  private @Nullable String keySize;

  @Option(
      names = "--value-size",
      paramLabel = "SIZES",
      description =
          "The values' lengths, as in 1KB (the default), exp(2KB) or '80%% 1..1000 + 20%% 4KB'.")
  private @Nullable String valueSize;

  @Option(names = "--multi-get", paramLabel = "N", description = "Keys in each get. Default: 1.")
  private @Nullable String multiGet;

  @Option(
      names = "--count",
      paramLabel = "CHOICE",
      description = "What --rate and --requests count: requests (the default) or keys.")
  private @Nullable String count;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "Objects of its own that each client remembers. Default: 10240.")
  private @Nullable String window;

  @Option(
      names = "--overwrite",
      paramLabel = "RATIO",
      description = "The share of a window's sets that reuse a key. Default: 0.")
  private @Nullable String overwrite;

  @Option(
      names = "--keys",
      paramLabel = "N",
      description = "Share a keyspace of N keys among all clients, in place of windows.")
  private @Nullable String keys;

  @Option(
      names = "--popularity",
      paramLabel = "CHOICE",
      description = "How keys are chosen: uniform (the default), zipf or sequential.")
  private @Nullable String popularity;

  @Option(
      names = "--zipf-exponent",
      paramLabel = "NUMBER",
      description = "Choose keys by Zipf with this skew. Default: 0.99.")
  private @Nullable String zipfExponent;

  @Option(
      names = "--keyspace-name",
      paramLabel = "NAME",
      description = "Keep these keys apart from other runs'.")
  private @Nullable String keyspaceName;

  @Option(
      names = "--preload",
      negatable = true,
      description =
          "Store the objects first, unmeasured. Default: for a keyspace without --cache-aside, and for a mix with no sets.")
  private @Nullable Boolean preload;

  @Option(names = "--cache-aside", description = "Set each key that missed.")
  private boolean cacheAside;

  @Option(
      names = "--ttl",
      paramLabel = "TIMES",
      description = "Give objects a lifetime, as in 60s or exp(5min).")
  private @Nullable String ttl;

  @Option(
      names = "--ttl-share",
      paramLabel = "RATIO",
      description = "Give a lifetime to only this share of objects.")
  private @Nullable String ttlShare;

  @Option(
      names = "--verify",
      paramLabel = "RATIO",
      description = "Compare this share of the values got. Default: 0.")
  private @Nullable String verify;

  @Option(
      names = "--verify-expiry",
      description = "Check that objects last their lifetime, and no longer.")
  private boolean verifyExpiry;

  @Option(
      names = "--expiry-slack",
      paramLabel = "TIME",
      description = "Verify expiry, allowing this much either way. Default: 5s.")
  private @Nullable String expirySlack;

  void fill(PlanBuilder builder) {
    if (keys == null && (popularity != null || zipfExponent != null || keyspaceName != null)) {
      throw new InputException("this describes a keyspace. Give its size with --keys.")
          .at(
              popularity != null
                  ? "--popularity"
                  : zipfExponent != null ? "--zipf-exponent" : "--keyspace-name");
    }
    if (zipfExponent != null && popularity != null && !popularity.equalsIgnoreCase("zipf")) {
      throw new InputException("--zipf-exponent needs --popularity zipf, not " + popularity + ".");
    }
    builder
        .set(SECTION + "preset", preset, "--preset")
        .set(SECTION + "mix", mix.isEmpty() ? null : mix, "--mix")
        .set(SECTION + "key_size", keySize, "--key-size")
        .set(SECTION + "value_size", valueSize, "--value-size")
        .set(SECTION + "multi_get", multiGet, "--multi-get")
        .set(SECTION + "count", count, "--count")
        .set(SECTION + "window.size", window, "--window")
        .set(SECTION + "window.overwrite", overwrite, "--overwrite")
        .set(SECTION + "keyspace.keys", keys, "--keys")
        .set(
            SECTION + "keyspace.popularity",
            zipfExponent != null ? "zipf" : popularity,
            "--popularity")
        .set(SECTION + "keyspace.zipf_exponent", zipfExponent, "--zipf-exponent")
        .set(SECTION + "keyspace.name", keyspaceName, "--keyspace-name")
        .set(SECTION + "preload", preload, "--no-preload")
        .set(SECTION + "cache_aside", cacheAside, "--cache-aside")
        .set(SECTION + "expiry.ttl", ttl, "--ttl")
        .set(SECTION + "expiry.share", ttlShare, "--ttl-share")
        .set(
            SECTION + "expiry.verify",
            (verifyExpiry || expirySlack != null) ? true : null,
            "--verify-expiry")
        .set(SECTION + "expiry.slack", expirySlack, "--expiry-slack")
        .set(SECTION + "verify", verify, "--verify");
  }
}
