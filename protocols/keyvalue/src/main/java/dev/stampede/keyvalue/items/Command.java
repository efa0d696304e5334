package dev.stampede.keyvalue.items;

import dev.stampede.trace.TraceOperation;
import java.util.Locale;

/** What a request asks a key-value server to do. */
public enum Command {
  SET,
  GET,
  ADD,
  DELETE,
  TOUCH,
  INCR,
  DECR,
  /** A get that also fetches the token for a {@link #CAS}. */
  GETS,
  /** A set that is refused if the object has changed since its {@link #GETS}. */
  CAS,
  REPLACE,
  APPEND,
  PREPEND,
  /** A get that also gives the object a new lifetime. */
  GAT,
  /** Asks for the right to fill a key, where a get cannot. */
  LEASE,
  /** Gives that right back, once the key is filled. */
  RELEASE,
  /** One of the workload's {@link CustomCommand}s. */
  CUSTOM;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The command that a trace's operation stands for. */
  public static Command of(TraceOperation operation) {
    return switch (operation) {
      case GET -> GET;
      case GETS -> GETS;
      case SET -> SET;
      case ADD -> ADD;
      case REPLACE -> REPLACE;
      case CAS -> CAS;
      case APPEND -> APPEND;
      case PREPEND -> PREPEND;
      case INCR -> INCR;
      case DECR -> DECR;
      case TOUCH -> TOUCH;
      case DELETE -> DELETE;
    };
  }

  /** The name of the operation in results and thresholds. */
  public String label() {
    return label;
  }

  /** Whether the reply is a hit or a miss. */
  public boolean reads() {
    return this == GET || this == GETS || this == GAT;
  }

  /** Whether the request carries a whole value. */
  public boolean stores() {
    return this == SET || this == ADD || this == REPLACE || this == CAS;
  }

  /** Whether the request carries bytes to add to a value. */
  public boolean extendsValue() {
    return this == APPEND || this == PREPEND;
  }

  /** Whether it works on a counter, and not on an object. */
  public boolean counts() {
    return this == INCR || this == DECR;
  }
}
