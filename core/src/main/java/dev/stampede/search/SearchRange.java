package dev.stampede.search;

import dev.stampede.input.InputException;

/**
 * Where a search looks, in requests a second, and how closely.
 *
 * @param precision bisection ends when the rate that missed is within this share of the one that
 *     held
 * @param tries how many times running a rate must miss before that is believed
 */
public record SearchRange(double start, double min, double max, double precision, int tries) {
  public SearchRange {
    InputException.check(
        min > 0 && min <= max,
        "min_rate",
        "the lowest rate must be above zero, and no higher than the highest.");
    InputException.check(
        start >= min && start <= max,
        "start_rate",
        "the first rate must lie between the lowest and the highest.");
    InputException.check(
        precision >= 0.001 && precision <= 0.5, "precision", "precision must be from 0.1% to 50%.");
    InputException.checkRange("tries", tries, 1, 10);
  }
}
