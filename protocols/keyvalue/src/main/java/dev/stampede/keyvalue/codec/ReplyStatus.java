package dev.stampede.keyvalue.codec;

import dev.stampede.keyvalue.items.Command;

/** How a server answered a request as a whole. */
public enum ReplyStatus {
  /** Done as asked. For a get, the {@link KeyReply}s say which keys came back. */
  OK,
  /** The key of a delete, touch, incr, decr or cas is not there. */
  NOT_FOUND,
  /** The key of an add or a lease is there already, or that of a replace or an append is not. */
  NOT_STORED,
  /** The object of a cas has changed since its gets. */
  CONFLICT,
  /** Another server has the key. This is an error unless the router follows it. */
  REDIRECT,
  /** The value of an incr or a decr is no number. */
  NOT_NUMERIC,
  /** The value is larger than the server stores. */
  TOO_LARGE,
  /** The server could not do it, as for want of memory. */
  SERVER_ERROR,
  /** The server wants credentials, or refused those it got. */
  UNAUTHENTICATED,
  /** The server did not understand the request. */
  REJECTED,
  /** The server takes no more connections, and closes this one. */
  CONNECTION_LIMIT;

  public boolean isError() {
    return this != OK && this != NOT_FOUND && this != NOT_STORED && this != CONFLICT;
  }

  /** Whether a healthy server may answer a command so. A set that is not stored was dropped. */
  public boolean isNormalFor(Command command) {
    return switch (this) {
      case OK -> true;
      case NOT_FOUND -> command == Command.CAS || !(command.stores() || command.extendsValue());
      case NOT_STORED ->
          command == Command.ADD
              || command == Command.REPLACE
              || command == Command.LEASE
              || command.extendsValue();
      case CONFLICT -> command == Command.CAS;
      default -> false;
    };
  }

  /** Whether more replies to the same request may follow, or none to later ones. */
  public boolean spoilsConnection() {
    return this == UNAUTHENTICATED || this == REJECTED || this == CONNECTION_LIMIT;
  }
}
