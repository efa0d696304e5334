package dev.stampede.cluster;

/**
 * What the Coordinator actor receives: some {@link RemoteMessage} messages, and its own local ones.
 */
public interface ToCoordinator {}
