package dev.stampede.api.internal.files;

import dev.stampede.document.Draft;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import java.nio.file.Path;

/** Reads a YAML plan. */
public final class PlanFile {
  private PlanFile() {}

  /** The plan's draft, named for the file unless it has a name. */
  public static Draft read(Path file) {
    if (isPgl(file)) {
      throw new InputException(
              "this is a PGL workload. Give it to stampede polyclt --config, or make a plan of it with stampede check --print-plan.")
          .at(file.toString());
    }
    Draft draft = readPlanOrCampaign(file);
    if (CampaignFile.describes(draft) && draft.get("workloads").isEmpty()) {
      throw new InputException("this is a campaign, not a plan. Run it with stampede campaign.")
          .at(file.toString());
    }
    return draft;
  }

  public static boolean isPgl(Path file) {
    return file.toString().matches("(?is).*\\.pg[lhd]?");
  }

  public static Draft readPlanOrCampaign(Path file) {
    Draft draft = Draft.read(file);
    if (draft.get("").filter(Tree.Fields.class::isInstance).isEmpty()) {
      throw new InputException(
              "this is not a plan. A plan has workloads and phases; see stampede run --help.")
          .at(file.toString());
    }
    return named(draft, file);
  }

  /** Names a document for its file, unless it has a name. */
  public static Draft named(Draft draft, Path file) {
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+$", "");
    return draft.get("name").isPresent() ? draft : draft.set("name", name, file.toString());
  }
}
