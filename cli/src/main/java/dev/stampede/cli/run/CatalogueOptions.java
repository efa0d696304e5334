package dev.stampede.cli.run;

import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe the catalogue of {@code stampede cache}. */
final class CatalogueOptions {
  @Option(
      names = "--preset",
      paramLabel = "CHOICE",
      description = "web, video or downloads: other defaults for the next four flags.")
  private @Nullable String preset;

  @Option(
      names = "--objects",
      paramLabel = "N",
      description = "The objects in the catalogue. Default: 100000.")
  private @Nullable String objects;

  @Option(
      names = "--zipf-exponent",
      paramLabel = "NUMBER",
      description =
          "The object of rank k is requested in proportion to 1/k to this power. Default: 0.8.")
  private @Nullable String zipfExponent;

  @Option(
      names = "--size",
      paramLabel = "SIZES",
      description = "The objects' size or its distribution. Default: logn(20KB,30KB).")
  private @Nullable String size;

  @Option(
      names = "--one-hit",
      paramLabel = "RATIO",
      description = "The share of requests for objects that are never requested again. Default: 0.")
  private @Nullable String oneHit;

  @Option(
      names = "--churn",
      paramLabel = "TIME",
      description = "Replace each of the most popular objects with a new one this often.")
  private @Nullable String churn;

  @Option(
      names = "--churn-objects",
      paramLabel = "N",
      description = "How many of them --churn replaces. Default: 1%% of the catalogue.")
  private @Nullable String churnObjects;

  @Option(
      names = "--catalogue-id",
      paramLabel = "NAME",
      description =
          "Ask for the same URLs as other runs with this name. Default: new URLs in each run.")
  private @Nullable String id;

  /** Fills the section whose path, with its final dot, is given. */
  void fill(PlanBuilder builder, String section) {
    if (churnObjects != null && churn == null) {
      throw new InputException("this needs --churn TIME.").at("--churn-objects");
    }
    builder
        .set(section + "preset", preset, "--preset")
        .set(section + "objects", objects, "--objects")
        .set(section + "zipf_exponent", zipfExponent, "--zipf-exponent")
        .set(section + "size", size, "--size")
        .set(section + "one_hit", oneHit, "--one-hit")
        .set(section + "churn.every", churn, "--churn")
        .set(section + "churn.objects", churnObjects, "--churn-objects")
        .set(section + "id", id, "--catalogue-id");
  }
}
