package dev.stampede.coordinator.api;

/** One file of a run directory. */
public record StoredFile(String name, long bytes) {}
