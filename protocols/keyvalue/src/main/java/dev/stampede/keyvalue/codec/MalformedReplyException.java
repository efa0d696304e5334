package dev.stampede.keyvalue.codec;

import io.netty.buffer.ByteBuf;

/** The bytes from a server are not a reply to the request. The connection is of no more use. */
public final class MalformedReplyException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public MalformedReplyException(String what, ByteBuf in, int start) {
    super(
        what + ": \"" + ItemBytes.printable(in, start, in.writerIndex()) + "\"",
        null,
        false,
        false);
  }
}
