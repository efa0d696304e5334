package dev.stampede.cluster;

/** What a Node actor receives: some {@link RemoteMessage} messages, and its own local ones. */
public interface ToNode {}
