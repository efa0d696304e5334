package dev.stampede.keyvalue.items;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import java.time.Duration;

/**
 * Lets only one client at a time fill a key.
 *
 * @param ttl how long the others give it, in whole seconds
 * @param retry how long each of the others waits before it asks again
 * @param stale whether a delete only marks a value stale, and the others then take that value
 */
public record LeasePolicy(
    @Default("10s") Duration ttl,
    @Default("10ms") Duration retry,
    @Default("false") boolean stale) {

  public LeasePolicy {
    check(
        ttl.toSeconds() >= 1 && ttl.toSeconds() <= Item.MAX_TTL_SECONDS && ttl.toNanosPart() == 0,
        "ttl",
        "a lease lasts whole seconds, from 1s to 30d.");
    check(
        retry.toMillis() >= 1 && retry.compareTo(ttl) <= 0,
        "retry",
        "the retry must be from 1ms to the lease's ttl.");
  }
}
