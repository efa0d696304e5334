/*
 * How late this machine wakes a program that only sleeps. It prints the median and p99 in microseconds.
 *
 *   timer PER_SECOND SECONDS
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <time.h>

#define NANOS 1000000000L

static long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * NANOS + time.tv_nsec;
}

static int ascending(const void *a, const void *b) {
  return (*(const long *)a > *(const long *)b) - (*(const long *)a < *(const long *)b);
}

int main(int argc, char **argv) {
  long count = argc == 3 ? atol(argv[1]) * atol(argv[2]) : 0;
  long *late = count > 0 ? calloc(count, sizeof *late) : NULL;
  if (!late) {
    fputs("usage: timer PER_SECOND SECONDS\n", stderr);
    return 2;
  }
  prctl(PR_SET_TIMERSLACK, 1);
  for (long i = 0, start = now(), gap = NANOS / atol(argv[1]); i < count; i++) {
    long due = start + (i + 1) * gap;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &(struct timespec){due / NANOS, due % NANOS}, NULL);
    late[i] = now() - due;
  }
  qsort(late, count, sizeof *late, ascending);
  printf("%ld %ld\n", late[count / 2] / 1000, late[count * 99 / 100] / 1000);
}
