package dev.stampede.keyvalue.codec;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/** One request and what its reply said. Reused for request after request, on one thread. */
public final class KeyValueExchange {
  private Item[] items = {};
  private KeyReply[] answers = {};
  private Command command = Command.GET;
  private Command countedAs = Command.GET;
  private int keys;
  private int hits;
  private int searchFrom;
  private int opaque;
  private int custom;
  private int variant;
  private int leaseSeconds;
  private ReplyStatus status = ReplyStatus.OK;
  private String message = "";

  /** Starts with room for this many keys. */
  public KeyValueExchange(int room) {
    makeRoom(room);
  }

  /** Makes room for a request of this many keys, and keeps it for later ones. */
  public void makeRoom(int room) {
    int had = items.length;
    if (room > had) {
      items = Arrays.copyOf(items, room);
      answers = Arrays.copyOf(answers, room);
      for (int i = had; i < room; i++) {
        items[i] = new Item();
        answers[i] = new KeyReply();
      }
    }
  }

  /** Starts a request with no keys yet. */
  public KeyValueExchange begin(Command command) {
    this.command = command;
    countedAs = command;
    keys = 0;
    variant = 0;
    forgetReply();
    return this;
  }

  /** Drops what was read of a reply, so that the request can be sent again. */
  public void forgetReply() {
    for (int i = 0; i < keys; i++) {
      answers[i].forget();
    }
    hits = 0;
    searchFrom = 0;
    status = ReplyStatus.OK;
  }

  /** The item to fill before {@link #addKey}. */
  public Item nextItem() {
    return items[keys];
  }

  /** Adds {@link #nextItem} to the request, and says whether to compare the value that it gets. */
  public void addKey(boolean compare) {
    KeyReply answer = answers[keys++];
    answer.forget();
    answer.compared = compare;
  }

  public Command command() {
    return command;
  }

  /** The command that results name, which differs where another is sent in its place. */
  public Command countedAs() {
    return countedAs;
  }

  public void countAs(Command command) {
    countedAs = command;
  }

  public int keys() {
    return keys;
  }

  public Item item(int index) {
    return items[index];
  }

  public KeyReply answer(int index) {
    return answers[index];
  }

  /** How many keys of a get came back. */
  public int hits() {
    return hits;
  }

  public ReplyStatus status() {
    return status;
  }

  /** The server's own words for an error. */
  public String message() {
    return status.isError() ? message : "";
  }

  /** The number that ties a reply to its request, where the protocol has one. */
  public int opaque() {
    return opaque;
  }

  public void opaque(int opaque) {
    this.opaque = opaque;
  }

  /** For {@link Command#CUSTOM}, its place among the workload's custom commands. */
  public int custom() {
    return custom;
  }

  public void custom(int custom) {
    this.custom = custom;
  }

  /** The protocol's own note of how to send it, which is 0 at first and outlasts a resend. */
  public int variant() {
    return variant;
  }

  public void variant(int variant) {
    this.variant = variant;
  }

  /** How long a lease lasts, or 0 if the workload takes none. */
  public int leaseSeconds() {
    return leaseSeconds;
  }

  public void leaseSeconds(int leaseSeconds) {
    this.leaseSeconds = leaseSeconds;
  }

  /**
   * The server made no change, for a reason that is {@linkplain ReplyStatus#isNormalFor normal}.
   */
  public void conclude(ReplyStatus status) {
    this.status = status;
  }

  /** The server answered with an error. */
  public void refuse(ReplyStatus error, String message) {
    status = error;
    this.message = message;
  }

  /**
   * Takes a hit for the first unanswered key that equals these bytes, and returns its index. Keys
   * come back in order over TCP, so the search starts after the last hit.
   */
  public int claim(ByteBuf in, int keyStart, int keyLength) {
    int index = unanswered(in, keyStart, keyLength);
    if (index < 0) {
      throw new MalformedReplyException("a value for a key that was not asked for", in, keyStart);
    }
    return claim(index);
  }

  /** Takes back a hit whose value is of no use, such as the placeholder of a lease. */
  public void unclaim(int index) {
    answers[index].finding = KeyReply.Finding.MISSING;
    hits--;
  }

  /** Whether a value for the key that equals these bytes is still expected. */
  public boolean awaits(ByteBuf in, int keyStart, int keyLength) {
    return command.reads() && unanswered(in, keyStart, keyLength) >= 0;
  }

  private int unanswered(ByteBuf in, int keyStart, int keyLength) {
    for (int i = 0; i < keys; i++) {
      int index = searchFrom + i < keys ? searchFrom + i : searchFrom + i - keys;
      if (!answers[index].isHit()
          && answers[index].lease == KeyReply.Lease.NOT_SAID
          && ItemBytes.isKey(items[index], in, keyStart, keyLength)) {
        return index;
      }
    }
    return -1;
  }

  /** Takes a hit for the key at this index, and returns the index. */
  public int claim(int index) {
    answers[index].finding = KeyReply.Finding.FOUND;
    searchFrom = index + 1;
    hits++;
    return index;
  }

  /** Withdraws the comparisons, when the bytes of one value may have been taken for another's. */
  public void voidComparisons() {
    for (int i = 0; i < keys; i++) {
      if (answers[i].isHit() && answers[i].finding != KeyReply.Finding.WRONG_LENGTH) {
        answers[i].finding = KeyReply.Finding.FOUND;
      }
    }
  }
}
