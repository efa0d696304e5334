package dev.stampede.api.junit;

import dev.stampede.api.CampaignSummary;
import dev.stampede.api.ComparisonSummary;
import dev.stampede.api.LoadResult;
import dev.stampede.api.LoadVerdict;
import dev.stampede.api.SearchSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.opentest4j.AssertionFailedError;

/**
 * Fails a test with the reasons for a verdict. Only a passed verdict passes: an aborted or invalid
 * one says nothing good about the target.
 */
public final class LoadAssertions {
  private LoadAssertions() {}

  /** Asserts that a run passed. The failure also has its main figures and its notes. */
  public static void assertPassed(LoadResult result) {
    assertPassed(result, List.of());
  }

  /** Asserts that every run of a campaign passed. */
  public static void assertPassed(CampaignSummary campaign) {
    check("Campaign \"" + campaign.name() + "\"", campaign.verdict(), campaign.reasons());
  }

  /** Asserts that a search confirmed a rate. */
  public static void assertPassed(SearchSummary search) {
    check("Search \"" + search.name() + "\"", search.verdict(), search.conclusion());
  }

  /** Asserts that a comparison found no regression. */
  public static void assertPassed(ComparisonSummary comparison) {
    check("Comparison", comparison.verdict(), comparison.reasons());
  }

  static void assertPassed(LoadResult result, List<String> lastLines) {
    if (!result.passed()) {
      List<String> lines = new ArrayList<>(result.reasons());
      lines.add("Measured: " + result.total());
      result.notes().forEach(note -> lines.add("Note: " + note));
      lines.addAll(lastLines);
      throw failure("Run \"" + result.name() + "\": " + result.verdictText(), lines);
    }
  }

  private static void check(String subject, LoadVerdict verdict, List<String> reasons) {
    if (verdict != LoadVerdict.PASSED) {
      throw failure(subject + ": " + verdict.name().toLowerCase(Locale.ROOT), reasons);
    }
  }

  private static AssertionFailedError failure(String heading, List<String> lines) {
    StringBuilder message = new StringBuilder(heading);
    lines.forEach(line -> message.append("\n  ").append(line));
    return new AssertionFailedError(message.toString());
  }
}
