package dev.stampede.shard;

import org.jspecify.annotations.Nullable;

/** Requests from oldest to newest, linked through their own fields so that nothing is allocated. */
final class RequestList {
  private @Nullable Request oldest;
  private @Nullable Request newest;
  private int size;

  int size() {
    return size;
  }

  @Nullable Request oldest() {
    return oldest;
  }

  void add(Request request) {
    request.live = true;
    request.older = newest;
    request.newer = null;
    if (newest == null) {
      oldest = request;
    } else {
      newest.newer = request;
    }
    newest = request;
    size++;
  }

  void remove(Request request) {
    request.live = false;
    if (request.older == null) {
      oldest = request.newer;
    } else {
      request.older.newer = request.newer;
    }
    if (request.newer == null) {
      newest = request.older;
    } else {
      request.newer.older = request.older;
    }
    size--;
  }
}
