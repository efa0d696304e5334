package dev.stampede.cli.run;

import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a key-value workload that say what is stored, read and checked. */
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
      description =
          "Shares of get, set, add, replace, append, prepend, gets, cas, delete, touch, gat, incr and decr. Default: get=90%%,set=10%%.")
  private Map<String, String> mix = new LinkedHashMap<>();

  @Option(
      names = "--key-format",
      paramLabel = "TEXT",
      description =
          "How keys are spelt, as in 'user:profile:{n}'. {n:8} pads the number to 8 digits.")
  private @Nullable String keyFormat;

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

  @Option(
      names = "--values",
      paramLabel = "CHOICE",
      description = "What values are made of: text (the default), random or compressible.")
  private @Nullable String values;

  @Option(
      names = "--append-size",
      paramLabel = "SIZE",
      description = "What each append or prepend adds. Default: 16.")
  private @Nullable String appendSize;

  @Option(
      names = "--multi-get",
      paramLabel = "KEYS",
      description = "Keys in each get, as in 10, 1..20 or exp(8). Default: 1.")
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
      names = "--keyspace",
      paramLabel = "FIELD=VALUE,...",
      description =
          "One of several keyspaces, as in 'name=users,keys=100000,weight=3,value_size=200,ttl=60s'. Repeatable.")
  private List<String> keyspaces = new ArrayList<>();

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

  void fill(PlanBuilder builder, String section) {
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
        .set(section + "preset", preset, "--preset")
        .set(section + "mix", mix.isEmpty() ? null : mix, "--mix")
        .set(section + "key_format", keyFormat, "--key-format")
        .set(section + "values", values, "--values")
        .set(section + "append_size", appendSize, "--append-size")
        .set(section + "key_size", keySize, "--key-size")
        .set(section + "value_size", valueSize, "--value-size")
        .set(section + "multi_get", multiGet, "--multi-get")
        .set(section + "count", count, "--count")
        .set(section + "window.size", window, "--window")
        .set(section + "window.overwrite", overwrite, "--overwrite")
        .set(section + "keyspace.keys", keys, "--keys")
        .set(
            section + "keyspace.popularity",
            zipfExponent != null ? "zipf" : popularity,
            "--popularity")
        .set(section + "keyspace.zipf_exponent", zipfExponent, "--zipf-exponent")
        .set(section + "keyspace.name", keyspaceName, "--keyspace-name")
        .set(
            section + "preload",
            preload,
            Boolean.TRUE.equals(preload) ? "--preload" : "--no-preload")
        .set(section + "cache_aside", cacheAside, "--cache-aside")
        .set(section + "expiry.ttl", ttl, "--ttl")
        .set(section + "expiry.share", ttlShare, "--ttl-share")
        .set(
            section + "expiry.verify",
            (verifyExpiry || expirySlack != null) ? true : null,
            "--verify-expiry")
        .set(section + "expiry.slack", expirySlack, "--expiry-slack")
        .set(section + "verify", verify, "--verify");
    keyspaces.forEach(
        each -> builder.add(section + "keyspaces", keyspaceFields(each), "--keyspace"));
  }

  // A comma also comes inside a distribution, but never before a name and an equals sign.
  private static Map<String, String> keyspaceFields(String text) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (String field : text.split(",(?=\\s*[\\w-]+=)", -1)) {
      String[] sides = field.split("=", 2);
      if (sides.length != 2
          || fields.put(sides[0].strip().replace('-', '_'), sides[1].strip()) != null) {
        throw new InputException(
                "write each field once, as in name=users,keys=100000, not \"" + field + "\".")
            .at("--keyspace");
      }
    }
    return fields;
  }
}
