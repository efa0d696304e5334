package dev.stampede.polygraph.wire;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Works out the value of a Content-MD5 header. It takes no memory until it is used. */
public final class BodyDigest {
  private @Nullable MessageDigest md5;

  public void add(ByteBuffer piece) {
    md5().update(piece);
  }

  /** The value for the pieces so far. The next piece starts a new body. */
  public String finish() {
    return Base64.getEncoder().encodeToString(md5().digest());
  }

  private MessageDigest md5() {
    if (md5 == null) {
      try {
        md5 = MessageDigest.getInstance("MD5");
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException(e);
      }
    }
    return md5;
  }
}
