// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class LoadGenerator implements AutoCloseable {
  LoadGenerator() {}

  public void close() {
    throw null;
  }

  public static LoadGenerator inProcess() {
    throw null;
  }

  public static LoadGenerator onCoordinator(CoordinatorAccess a) {
    throw null;
  }

  public static LoadGenerator onLocalNodes(int a) {
    throw null;
  }

  public CampaignSummary run(CampaignSpec a) {
    throw null;
  }

  public CampaignSummary run(CampaignSpec a, ExecutionOptions b) {
    throw null;
  }

  public LoadResult run(LoadPlan a) {
    throw null;
  }

  public LoadResult run(LoadPlan a, ExecutionOptions b) {
    throw null;
  }

  public SearchSummary run(SearchSpec a) {
    throw null;
  }

  public SearchSummary run(SearchSpec a, ExecutionOptions b) {
    throw null;
  }

  public Execution<CampaignSummary> start(CampaignSpec a, ExecutionOptions b) {
    throw null;
  }

  public Execution<LoadResult> start(LoadPlan a, ExecutionOptions b) {
    throw null;
  }

  public Execution<SearchSummary> start(SearchSpec a, ExecutionOptions b) {
    throw null;
  }
}
