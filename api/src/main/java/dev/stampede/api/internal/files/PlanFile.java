package dev.stampede.api.internal.files;

import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import java.nio.file.Path;

/** Reads a YAML plan. */
public final class PlanFile {
  private PlanFile() {}

  /** The plan's builder, named for the file unless it has a name. */
  public static PlanBuilder read(Path file) {
    if (isPgl(file)) {
      throw new InputException(
              "this is a PGL workload. Give it to stampede polyclt --config, or make a plan of it with stampede check --print-plan.")
          .at(file.toString());
    }
    PlanBuilder builder = readPlanOrCampaign(file);
    if (CampaignFile.describes(builder) && builder.get("workloads").isEmpty()) {
      throw new InputException("this is a campaign, not a plan. Run it with stampede campaign.")
          .at(file.toString());
    }
    return builder;
  }

  public static boolean isPgl(Path file) {
    return file.toString().matches("(?is).*\\.pg[lhd]?");
  }

  public static PlanBuilder readPlanOrCampaign(Path file) {
    PlanBuilder builder = PlanBuilder.read(file);
    if (builder.get("").filter(Tree.Fields.class::isInstance).isEmpty()) {
      throw new InputException(
              "this is not a plan. A plan has workloads and phases; see stampede run --help.")
          .at(file.toString());
    }
    return named(builder, file);
  }

  /** Names a document for its file, unless it has a name. */
  public static PlanBuilder named(PlanBuilder builder, Path file) {
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+$", "");
    return builder.get("name").isPresent() ? builder : builder.set("name", name, file.toString());
  }
}
