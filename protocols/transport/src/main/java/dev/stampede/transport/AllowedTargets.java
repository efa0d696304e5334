package dev.stampede.transport;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lets a node send only to addresses in given ranges, whatever name led to them.
 *
 * @param sockets the Unix sockets that are allowed, and directories in which all are
 */
public record AllowedTargets(List<Range> ranges, List<Path> sockets, Resolver names)
    implements Resolver {
  /** The addresses that share their first bits with one. */
  public record Range(InetAddress network, int bits) {
    /** Reads {@code 10.0.0.0/8}, {@code fd00::/8} or a single address. It resolves no name. */
    public static Range parse(String text) {
      String[] parts = text.strip().split("/", 2);
      InetAddress network = NetUtil.createInetAddressFromIpAddressString(parts[0]);
      if (network != null && (parts.length == 1 || parts[1].matches("\\d{1,3}"))) {
        int bits = parts.length == 1 ? width(network) : Integer.parseInt(parts[1]);
        if (bits <= width(network)) {
          return new Range(network, bits);
        }
      }
      throw new InputException(
          "\"" + text + "\" is not an address range. Write it as 10.0.0.0/8 or fd00::/8.");
    }

    public boolean contains(InetAddress address) {
      return width(address) == width(network) && prefix(address).equals(prefix(network));
    }

    @Override
    public String toString() {
      return NetUtil.toAddressString(network) + "/" + bits;
    }

    private BigInteger prefix(InetAddress address) {
      return new BigInteger(1, address.getAddress()).shiftRight(width(address) - bits);
    }

    private static int width(InetAddress address) {
      return 8 * address.getAddress().length;
    }
  }

  public AllowedTargets {
    ranges = List.copyOf(ranges);
    sockets = List.copyOf(sockets);
  }

  /** Allows no Unix socket. */
  public AllowedTargets(List<Range> ranges, Resolver names) {
    this(ranges, List.of(), names);
  }

  /** Reads a list of ranges and of {@code unix:/path}. */
  public static AllowedTargets parse(List<String> entries, Resolver names) {
    Map<Boolean, List<String>> byKind =
        entries.stream()
            .collect(Collectors.partitioningBy(entry -> entry.strip().startsWith(Endpoint.UNIX)));
    return new AllowedTargets(
        byKind.getOrDefault(false, List.of()).stream().map(Range::parse).toList(),
        byKind.getOrDefault(true, List.of()).stream()
            .map(entry -> new Endpoint(entry.strip(), 0).socketPath())
            .toList(),
        names);
  }

  /** A socket is judged by, and reached at, the path that its links lead to. */
  @Override
  public List<SocketAddress> addresses(Endpoint target) throws UnknownHostException {
    if (!target.isUnix()) {
      return Resolver.super.addresses(target);
    }
    Path real = real(target.socketPath());
    if (sockets.stream().map(AllowedTargets::real).noneMatch(real::startsWith)) {
      throw outside(target.toString());
    }
    return List.of(UnixDomainSocketAddress.of(real));
  }

  /** The name's addresses that are allowed. It throws an {@link InputException} if none is. */
  @Override
  public List<InetAddress> resolve(String host) throws UnknownHostException {
    List<InetAddress> all = names.resolve(host);
    List<InetAddress> allowed =
        all.stream()
            .filter(address -> ranges.stream().anyMatch(range -> range.contains(address)))
            .toList();
    if (allowed.isEmpty()) {
      String addresses =
          all.stream().map(NetUtil::toAddressString).collect(Collectors.joining(", "));
      throw outside(addresses.equals(host) ? host : host + " (" + addresses + ")");
    }
    return allowed;
  }

  private InputException outside(String target) {
    return new InputException(
        Stream.concat(
                ranges.stream().map(Range::toString),
                sockets.stream().map(path -> Endpoint.UNIX + path))
            .collect(
                Collectors.joining(
                    ",", "the target " + target + " is outside the --allow-targets of ", ".")));
  }

  /** Follows the links in as much of a path as exists. */
  private static Path real(Path path) {
    Path reached = path.getFileSystem().getPath("/");
    for (Path name : path) {
      try {
        reached = reached.resolve(name).toRealPath();
      } catch (IOException missing) {
        reached = reached.resolve(name).normalize();
      }
    }
    return reached;
  }
}
