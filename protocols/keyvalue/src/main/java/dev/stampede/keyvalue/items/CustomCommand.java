package dev.stampede.keyvalue.items;

/**
 * A command of the user's own, which only its protocol understands.
 *
 * @param label the name of its operation in results and thresholds
 * @param share its share of the workload's commands
 */
public record CustomCommand(String label, double share) {}
