package dev.stampede.polygraph.pgl.language;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a workload committed to, by calling procedures.
 *
 * @param file the root file's name
 * @param used the records given to {@code use()}
 * @param scheduled the records given to {@code schedule()}
 * @param workingSet a time from {@code working_set_length}, or an int from {@code working_set_cap}
 * @param files where the files that it names are found
 */
public record Program(
    String file,
    List<LocatedValue> used,
    List<LocatedValue> scheduled,
    @Nullable LocatedValue workingSet,
    SearchPath files) {}
