package dev.stampede.api;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.campaign.Campaign;
import dev.stampede.api.internal.campaign.CampaignSession;
import dev.stampede.document.PlanBuilder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Describes a campaign: a plan run over a matrix of settings, with repeats. It is checked when it
 * is started. Methods change this object and return it.
 */
public final class CampaignSpec {
  private final SpecFields fields;
  private final Path file;
  private final UnaryOperator<PlanBuilder> base;
  private @Nullable String id;
  private boolean retry;

  private CampaignSpec(SpecFields fields, Path file, UnaryOperator<PlanBuilder> base) {
    this.fields = fields;
    this.file = file;
    this.base = base;
  }

  /** A campaign over this plan, and with its name. */
  public static CampaignSpec of(LoadPlan plan) {
    // The plan's own builder knows where its file names start.
    return new CampaignSpec(
            new SpecFields("campaign"), Path.of("campaign"), written -> plan.planBuilder())
        .set("name", plan.name())
        .set("plan", plan.planBuilder().get("").orElseThrow());
  }

  /**
   * Reads a campaign's file, as {@code stampede campaign} does. Running it runs any shell commands
   * that it names.
   *
   * @throws InvalidInputException if the file cannot be read as YAML
   */
  public static CampaignSpec read(Path file) {
    return StampedeException.translating(
        () ->
            new CampaignSpec(
                new SpecFields("campaign", PlanBuilder.read(file)),
                file,
                UnaryOperator.identity()));
  }

  /**
   * Adds an axis: a path in the plan, or {@code nodes}, and the values that it takes. See {@link
   * LoadPlan.Builder#set} for both.
   */
  public CampaignSpec vary(String path, List<?> values) {
    fields.put("matrix", path, values);
    return this;
  }

  /** Runs each point this many times, each with the next seed. The default is 3. */
  public CampaignSpec repeats(int count) {
    fields.set("repeats", count);
    return this;
  }

  /** Stays idle this long between two runs. */
  public CampaignSpec coolDown(Duration pause) {
    fields.set("cool_down", pause);
    return this;
  }

  /**
   * Sets any field of the campaign, such as {@code shuffle}. See {@link LoadPlan.Builder#set} for
   * paths and values.
   */
  public CampaignSpec set(String path, Object value) {
    fields.set(path, value);
    return this;
  }

  /** Fixes the campaign's id, so that starting it again on a coordinator sends no run twice. */
  public CampaignSpec id(String id) {
    this.id = requireNonNull(id);
    return this;
  }

  /** With true, a campaign that is resumed also runs its invalid and aborted runs again. */
  public CampaignSpec retry(boolean again) {
    this.retry = again;
    return this;
  }

  Campaign campaign() {
    return Campaign.read(file, fields.planBuilder(), base);
  }

  CampaignSession.Conditions conditions(
      @Nullable Path out, @Nullable Integer nodes, boolean standing) {
    return new CampaignSession.Conditions(out, id, nodes, standing, retry);
  }
}
