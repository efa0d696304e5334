package dev.stampede.promotion.simulation;

/** The requests that were counted, which are the same for every cache of a sweep. */
public record RequestTotals(long reads, long writes, long deletes, long readBytes, long bytes) {
  static final RequestTotals NONE = new RequestTotals(0, 0, 0, 0, 0);

  public long requests() {
    return reads + writes + deletes;
  }

  RequestTotals plus(Batch batch) {
    long written = 0;
    long deleted = 0;
    long all = 0;
    long notRead = 0;
    for (int i = 0; i < batch.length; i++) {
      all += batch.sizes[i];
      RequestEffect.Role role = batch.kinds[i].role();
      if (role != RequestEffect.Role.READ) {
        notRead += batch.sizes[i];
        written += role == RequestEffect.Role.WRITE ? 1 : 0;
        deleted += role == RequestEffect.Role.DELETE ? 1 : 0;
      }
    }
    return new RequestTotals(
        reads + batch.length - written - deleted,
        writes + written,
        deletes + deleted,
        readBytes + all - notRead,
        bytes + all);
  }
}
