package dev.stampede.transport;

final class Uncounted implements SocketCounts {
  @Override
  public void opened() {}

  @Override
  public void closed() {}

  @Override
  public void read(int bytes) {}

  @Override
  public void written(int bytes) {}
}
