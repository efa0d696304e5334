package dev.stampede.keyvalue.replay;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.LineLimits;
import dev.stampede.keyvalue.items.ValueContent;

/**
 * One line of a trace, ready to be sent. The length and the lifetime are those of the value that it
 * stores or adds. For a read, they are those of the fill that its miss calls for.
 *
 * @param valueLength as logged, and so perhaps over the limit
 * @param ttlSeconds the same, and 0 for no lifetime
 */
public record LoggedCommand(Command command, LoggedKey key, long valueLength, long ttlSeconds) {
  /** The same object under another command. */
  public LoggedCommand as(Command other) {
    return new LoggedCommand(other, key, valueLength, ttlSeconds);
  }

  /** Makes an item this line's object, held to the limits. */
  public void describe(Item item, ValueContent content, LineLimits limits) {
    int length = (int) Math.min(valueLength, Item.MAX_VALUE_LENGTH);
    item.identify(key.bytes(), key.hash(), length, content)
        .ttlSeconds((int) Math.min(ttlSeconds, limits.longestTtlSeconds()))
        .additionLength(command.extendsValue() ? length : 0);
  }
}
