package dev.stampede.node;

import dev.stampede.input.InputException;
import dev.stampede.transport.AllowedTargets;
import dev.stampede.units.Endpoint;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.Collectors;

/** The addresses on which a node lets a plan's origin listen. */
public record ListenGuard(List<AllowedTargets.Range> ranges) {
  /** For a standing node, which runs the plans of whoever can reach its coordinator. */
  public static final ListenGuard LOOPBACK = of(List.of("127.0.0.0/8", "::1"));

  /** For a node that the plan's own user started. */
  public static final ListenGuard ANYWHERE = of(List.of("0.0.0.0/0", "::/0"));

  public ListenGuard {
    ranges = List.copyOf(ranges);
  }

  /** Reads ranges such as {@code 10.0.0.0/8}. */
  public static ListenGuard of(List<String> ranges) {
    return new ListenGuard(ranges.stream().map(AllowedTargets.Range::parse).toList());
  }

  /**
   * The address with its name resolved, so that what is bound is what was checked. This may block.
   *
   * @throws InputException if it is not allowed
   */
  Endpoint check(Endpoint listen) {
    InetAddress address;
    try {
      address = InetAddress.getByName(listen.host());
    } catch (UnknownHostException e) {
      throw new InputException("cannot listen on " + listen + ": the name does not resolve.");
    }
    String number = NetUtil.toAddressString(address);
    if (ranges.stream().noneMatch(range -> range.contains(address))) {
      throw new InputException(
          "may not listen on "
              + listen
              + ": the node allows only "
              + ranges.stream().map(AllowedTargets.Range::toString).collect(Collectors.joining(","))
              + ". Start the node with --allow-origin "
              + number
              + ".");
    }
    return new Endpoint(number, listen.port());
  }
}
