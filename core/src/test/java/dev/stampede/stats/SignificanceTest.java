package dev.stampede.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class SignificanceTest {
  @Test
  void followsStudentsTable() {
    // With four degrees of freedom, 2.776 standard errors is the 5% point.
    double shift = 2.776 * Math.sqrt(2 / 3.0);

    assertThat(
            Significance.ofDifference(
                    List.of(9.0, 10.0, 11.0), List.of(9 + shift, 10 + shift, 11 + shift))
                .orElseThrow())
        .isCloseTo(0.05, within(1e-4));
  }

  @Test
  void ratiosDoNotDependOnTheUnit() {
    assertThat(Significance.ofRatio(List.of(1.0, 1.2), List.of(2.0, 2.6)).orElseThrow())
        .isCloseTo(
            Significance.ofRatio(List.of(1e3, 1.2e3), List.of(2e3, 2.6e3)).orElseThrow(),
            within(1e-9));
  }

  @Test
  void figuresWithNoSpreadAreCertain() {
    assertThat(Significance.ofRatio(List.of(0.0, 0.0), List.of(0.0, 0.0))).hasValue(1);
    assertThat(Significance.ofRatio(List.of(5.0, 5.0), List.of(0.0, 0.0))).hasValue(0);
    assertThat(Significance.ofRatio(List.of(5.0), List.of(1.0, 2.0))).isEmpty();
  }

  @Test
  void adjustsByRank() {
    assertThat(Significance.adjusted(new double[] {0.04, 0.01, 0.03, 0.5}))
        .containsExactly(new double[] {0.16 / 3, 0.04, 0.16 / 3, 0.5}, within(1e-12));
  }
}
