// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public final class CampaignSpec {
  CampaignSpec() {}

  public CampaignSpec coolDown(java.time.Duration a) {
    throw null;
  }

  public CampaignSpec id(String a) {
    throw null;
  }

  public static CampaignSpec of(LoadPlan a) {
    throw null;
  }

  public static CampaignSpec read(java.nio.file.Path a) {
    throw null;
  }

  public CampaignSpec repeats(int a) {
    throw null;
  }

  public CampaignSpec retry(boolean a) {
    throw null;
  }

  public CampaignSpec set(String a, Object b) {
    throw null;
  }

  public CampaignSpec vary(String a, java.util.List<?> b) {
    throw null;
  }
}
