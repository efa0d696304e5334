package dev.stampede.keyvalue.codec;

import dev.stampede.keyvalue.items.Item;

/** What a reply said about one key of a get. Refilled for each request, on one thread. */
public final class KeyReply {
  /** What came back for the key. */
  public enum Finding {
    MISSING,
    /** A value that was not compared. */
    FOUND,
    /** The value that was last stored. */
    CURRENT,
    /** A value that the key had before an overwrite. */
    STALE,
    WRONG_LENGTH,
    WRONG_BYTES
  }

  /** Who may fill the key. */
  public enum Lease {
    NOT_SAID,
    WON,
    HELD_BY_ANOTHER
  }

  Finding finding = Finding.MISSING;
  Lease lease = Lease.NOT_SAID;
  boolean markedStale;
  boolean compared;
  int length;
  int overwritesBehind;
  int differenceAt;
  byte differentByte;

  public Finding finding() {
    return finding;
  }

  public boolean isHit() {
    return finding != Finding.MISSING;
  }

  public Lease lease() {
    return lease;
  }

  /** Whether the server said that the value is due to be replaced. */
  public boolean isMarkedStale() {
    return markedStale;
  }

  /** Takes what the server said of the key's lease. */
  public void lease(Lease lease, boolean markedStale) {
    this.lease = lease;
    this.markedStale = markedStale;
  }

  void forget() {
    finding = Finding.MISSING;
    lease = Lease.NOT_SAID;
    markedStale = false;
  }

  /** The length of the value of a hit. */
  public int length() {
    return length;
  }

  /** Whether the value was to be compared with what was stored. */
  public boolean isCompared() {
    return compared;
  }

  /** Says in words how the answer differs from the object that was stored. */
  public String difference(Item item) {
    return switch (finding) {
      case MISSING -> "the key is missing";
      case FOUND, CURRENT -> "no difference";
      case STALE -> "the value is stale by " + overwritesBehind + " overwrite(s)";
      case WRONG_LENGTH -> "the value has " + length + " bytes, expected " + item.valueLength();
      case WRONG_BYTES ->
          "byte "
              + differenceAt
              + " of "
              + length
              + " is "
              + show(differentByte)
              + ", expected "
              + show(item.valueAt(differenceAt));
    };
  }

  private static String show(byte b) {
    return b > ' ' && b < 127 ? "'" + (char) b + "'" : "0x" + Integer.toHexString(b & 0xff);
  }
}
