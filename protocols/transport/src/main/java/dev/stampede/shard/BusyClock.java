package dev.stampede.shard;

import io.netty.util.concurrent.FastThreadLocal;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;

/**
 * How long the calling thread has wanted a core: the time it ran, plus on Linux the time it waited
 * to run. A loop that shares its core is as saturated as one that fills it.
 */
final class BusyClock {
  /** Three numbers of 64 bits. */
  private static final int LONGEST = 64;

  /** Opening the file costs a loop far more than reading it. It is closed when the thread ends. */
  private static final FastThreadLocal<RandomAccessFile> SCHEDULER_STATS =
      new FastThreadLocal<>() {
        @Override
        protected void onRemoval(RandomAccessFile file) throws IOException {
          file.close();
        }
      };

  private BusyClock() {}

  static long nanos() {
    try {
      if (!SCHEDULER_STATS.isSet()) {
        SCHEDULER_STATS.set(new RandomAccessFile("/proc/thread-self/schedstat", "r"));
      }
      RandomAccessFile file = SCHEDULER_STATS.get();
      byte[] text = new byte[LONGEST];
      file.seek(0);
      return sumOfFirstTwo(text, file.read(text));
    } catch (IOException e) {
      return Math.max(0, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
    }
  }

  private static long sumOfFirstTwo(byte[] text, int length) {
    long sum = 0;
    long number = 0;
    for (int i = 0, done = 0; i < length && done < 2; i++) {
      if (text[i] == ' ') {
        sum += number;
        number = 0;
        done++;
      } else {
        number = 10 * number + text[i] - '0';
      }
    }
    return sum;
  }
}
