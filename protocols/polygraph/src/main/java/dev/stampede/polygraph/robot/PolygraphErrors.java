package dev.stampede.polygraph.robot;

import dev.stampede.stats.ErrorKind;
import java.util.List;

/** What robots find wrong with a cache's replies. */
public final class PolygraphErrors {
  /** A body that is not the one that the origin made for the URL. */
  public static final ErrorKind WRONG_BODY = new ErrorKind("wrong_body", ErrorKind.Blame.REPLY);

  public static final ErrorKind TRUNCATED_BODY =
      new ErrorKind("truncated_body", ErrorKind.Blame.REPLY);

  /** A compressed body for a request that did not accept it. */
  public static final ErrorKind WRONG_VARIANT =
      new ErrorKind("wrong_variant", ErrorKind.Blame.REPLY);

  public static final ErrorKind UNCACHABLE_HIT =
      new ErrorKind("uncachable_hit", ErrorKind.Blame.REPLY);

  /** A hit on a version that had both expired and been replaced. */
  public static final ErrorKind STALE_HIT = new ErrorKind("stale_hit", ErrorKind.Blame.REPLY);

  public static final ErrorKind FALSE_HIT = new ErrorKind("false_hit", ErrorKind.Blame.REPLY);

  public static final ErrorKind BAD_CONTENT_TAG =
      new ErrorKind("bad_content_tag", ErrorKind.Blame.REPLY);

  public static final List<ErrorKind> ALL =
      List.of(
          WRONG_BODY,
          TRUNCATED_BODY,
          WRONG_VARIANT,
          UNCACHABLE_HIT,
          STALE_HIT,
          FALSE_HIT,
          BAD_CONTENT_TAG);

  private PolygraphErrors() {}
}
