package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import dev.stampede.document.Named;
import dev.stampede.random.SizeDistribution;
import dev.stampede.units.Ratio;

/**
 * The share of direct requests of each {@link RequestKind}. The rest are basic.
 *
 * @param bodySize the size of a POST's or a PUT's body
 */
public record RequestMix(
    @Named("ims_200") @Default("0") Ratio ims200,
    @Named("ims_304") @Default("0") Ratio ims304,
    @Default("0") Ratio reload,
    @Default("0") Ratio head,
    @Default("0") Ratio post,
    @Default("0") Ratio put,
    @Default("unif(0,8KB)") SizeDistribution bodySize) {

  private static final RequestKind[] KINDS = RequestKind.values();

  public RequestMix {
    double sum =
        ims200.value()
            + ims304.value()
            + reload.value()
            + head.value()
            + post.value()
            + put.value();
    check(sum <= 1 + 1e-9, "", "the shares of the request kinds add up to more than 100%.");
  }

  /** The kind for a number from 0 up. One of 1 or more gives a basic request. */
  public RequestKind pick(double u) {
    double upTo = 0;
    for (RequestKind kind : KINDS) {
      upTo += share(kind);
      if (u < upTo) {
        return kind;
      }
    }
    return RequestKind.BASIC;
  }

  private double share(RequestKind kind) {
    return switch (kind) {
      case BASIC, RANGE -> 0;
      case IMS_200 -> ims200.value();
      case IMS_304 -> ims304.value();
      case RELOAD -> reload.value();
      case HEAD -> head.value();
      case POST -> post.value();
      case PUT -> put.value();
    };
  }
}
