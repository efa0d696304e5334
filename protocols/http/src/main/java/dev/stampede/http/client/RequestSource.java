package dev.stampede.http.client;

import dev.stampede.schedule.ClientPartition;
import dev.stampede.shard.Request;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Where a workload's clients get their requests. It never blocks, and any loop may call it. */
@FunctionalInterface
interface RequestSource {
  /** What to send for a request, given the generator of its client. */
  PreparedRequest next(Request request, RandomGenerator random);

  /** A node's turns of a list that the whole cluster goes through, again and again. */
  static RequestSource inOrder(List<PreparedRequest> requests, ClientPartition partition) {
    if (requests.size() == 1) {
      PreparedRequest only = requests.get(0);
      return (request, random) -> only;
    }
    Turns turns = new Turns(partition);
    return (request, random) -> requests.get((int) (turns.next() % requests.size()));
  }

  /** Draws from a list in proportion to weights, of which some must be above 0. */
  static RequestSource weighted(List<PreparedRequest> requests, double[] weights) {
    double[] upTo = Arrays.copyOf(weights, weights.length);
    for (int i = 1; i < upTo.length; i++) {
      upTo[i] += upTo[i - 1];
    }
    return (request, random) -> {
      double drawn = random.nextDouble(upTo[upTo.length - 1]);
      int low = 0;
      int high = upTo.length - 1;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (drawn < upTo[middle]) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      return requests.get(low);
    };
  }
}
