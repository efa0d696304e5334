package dev.stampede.api.internal.campaign;

import dev.stampede.api.internal.run.Job;
import dev.stampede.input.InputException;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Json;
import dev.stampede.results.RunResult;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.DurableFiles;
import dev.stampede.results.store.SavedRun;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a campaign is saved, held by one process at a time. A run's own result.json is the only
 * record that it finished, so a kill at any instant leaves nothing that disagrees.
 */
public final class CampaignDirectory implements AutoCloseable {
  private static final String IDENTITY = "identity.json";
  static final String RUNS = "runs";
  private static final String LOCK = ".lock";
  private static final String DISCARDED = "discarded";
  private static final int LARGEST_RESULT = 64 << 20;

  /** Which campaign a directory holds. */
  record Identity(String id, String fingerprint) {}

  private final Path path;
  private final FileChannel lock;
  private final Identity identity;

  private CampaignDirectory(Path path, FileChannel lock, Identity identity) {
    this.path = path;
    this.lock = lock;
    this.identity = identity;
  }

  /**
   * Takes a directory with no runs or results, or one that holds this same campaign. With no id, it
   * keeps the directory's or makes one.
   */
  public static CampaignDirectory open(Path path, @Nullable String id, String fingerprint)
      throws IOException {
    Path file = path.resolve(IDENTITY);
    if (!Files.exists(file)) {
      DurableFiles.takeEmpty(path, List.of(RUNS, CampaignCsv.POINTS_CSV, CampaignCsv.RUNS_CSV));
    }
    FileChannel lock =
        DurableFiles.lock(path.resolve(LOCK))
            .orElseThrow(
                () ->
                    new InputException("another process is running this campaign.")
                        .at(path.toString()));
    try {
      if (!Files.exists(file) || !Files.exists(path.resolve(RUNS))) {
        checkNoResults(path);
        DurableFiles.replace(
            file, Json.pretty(new Identity(id != null ? id : Job.newId(), fingerprint)));
      }
      Identity found = Json.read(file, 4_096, Identity.class, "a campaign's identity");
      if (!fingerprint.equals(found.fingerprint())) {
        throw new InputException(
                "the directory holds a campaign with other plans or node counts. To resume it, give the file and flags that began it; otherwise choose another with --out.")
            .at(path.toString());
      } else if (id != null && !id.equals(found.id())) {
        throw new InputException(path + " holds the campaign \"" + found.id() + "\".").at("--id");
      }
      return new CampaignDirectory(path, lock, found);
    } catch (IOException | InputException e) {
      lock.close();
      throw e;
    }
  }

  /** A campaign whose runs were deleted to save room still has its results. */
  private static void checkNoResults(Path path) {
    Path file = path.resolve(CampaignResult.FILE);
    if (Files.exists(file)
        && !Json.read(file, LARGEST_RESULT, CampaignResult.class, "a campaign's result")
            .runs()
            .isEmpty()) {
      throw new InputException(
              "the directory holds a campaign's results without its runs, and they would be overwritten. Choose another with --out.")
          .at(path.toString());
    }
  }

  public Path path() {
    return path;
  }

  String id() {
    return identity.id();
  }

  Path pathOf(PlannedRun slot) {
    return path.resolve(slot.directory());
  }

  Optional<RunResult> result(PlannedRun slot) {
    return SavedRun.resultIn(pathOf(slot));
  }

  /** What the ids of all its runs start with. Other plans give other ids. */
  String jobPrefix() {
    return identity.id() + "." + identity.fingerprint().substring(0, 8) + ".";
  }

  /** Binds the directory to these plans, though it holds no run yet. */
  void commit() throws IOException {
    Files.createDirectories(path.resolve(RUNS));
  }

  /** Frees a directory whose first run was refused, so that the mended campaign can have it. */
  void release() {
    // It stays bound if it holds a run after all.
    var unused = path.resolve(RUNS).toFile().delete();
  }

  /** Moves an attempt at a run out of the way of the next. Nothing is deleted. */
  void discard(PlannedRun slot) throws IOException {
    if (Files.exists(pathOf(slot))) {
      Files.createDirectories(path.resolve(DISCARDED));
      Files.move(
          pathOf(slot),
          discards(slot).filter(each -> !Files.exists(each)).findFirst().orElseThrow());
    }
  }

  void save(CampaignResult result) throws IOException {
    DurableFiles.replace(path.resolve(CampaignResult.FILE), Json.pretty(result));
    DurableFiles.replace(path.resolve(CampaignCsv.POINTS_CSV), CampaignCsv.pointsCsv(result));
    DurableFiles.replace(path.resolve(CampaignCsv.RUNS_CSV), CampaignCsv.runsCsv(result));
    DurableFiles.replace(path.resolve(Page.FILE), Page.CAMPAIGN.html(result.name(), result));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private Stream<Path> discards(PlannedRun slot) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> path.resolve(DISCARDED).resolve(slot.key() + "-" + n));
  }
}
