package dev.stampede.redis.resp;

import java.util.List;

/** A whole reply, for questions that are asked off the request path. */
public sealed interface RespValue {
  /** A string or a number, as it was written. */
  record Scalar(String text) implements RespValue {}

  /** An error, which starts with its code. */
  record Refusal(String message) implements RespValue {}

  /** An array or a set, or a map's keys and values in turn. */
  record Elements(List<RespValue> all) implements RespValue {}

  /** A null. */
  record Nil() implements RespValue {}
}
