package dev.stampede.coordinator.result;

/** A node in a run. Its transport is empty until it has prepared. */
public record Participant(String name, String transport, int threads, boolean lost) {}
