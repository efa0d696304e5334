package dev.stampede.transport;

import dev.stampede.input.InputException;
import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.Collectors;

/** Lets a node send only to addresses in given ranges, whatever name led to them. */
public record AllowedTargets(List<Range> ranges, Resolver names) implements Resolver {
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
      throw new InputException(
          "the target "
              + (addresses.equals(host) ? host : host + " (" + addresses + ")")
              + " is outside the --allow-targets of "
              + ranges.stream().map(Range::toString).collect(Collectors.joining(","))
              + ".");
    }
    return allowed;
  }
}
