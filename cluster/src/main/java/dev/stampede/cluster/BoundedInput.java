package dev.stampede.cluster;

import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;

/** Kryo allocates a string at its declared length. This first checks that so much is there. */
final class BoundedInput extends Input {
  BoundedInput(byte[] bytes) {
    super(bytes);
  }

  @Override
  public String readString() {
    if (readVarIntFlag()) {
      int start = position;
      int length = readVarIntFlag(true);
      if (length < 0 || length - 1 > limit - position) {
        throw new KryoException("a length of " + length + " runs past the message's end");
      }
      position = start;
    }
    return super.readString();
  }
}
