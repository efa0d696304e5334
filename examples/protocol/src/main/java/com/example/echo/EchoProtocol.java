package com.example.echo;

import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.WarmupScript;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.ErrorKind;
import dev.stampede.units.Endpoint;
import java.io.ByteArrayOutputStream;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;

/** All that the plug-in adds. {@code META-INF/services} names this class. */
public final class EchoProtocol implements Protocol, DriverFactory {
  /** A whole line came back, and it was not the one that was sent. */
  static final ErrorKind WRONG_ECHO = new ErrorKind("wrong_echo", ErrorKind.Blame.REPLY);

  /** The bytes of the lines that came back right. */
  static final String ECHOED_BYTES = "echoed_bytes";

  @Override
  public String name() {
    return "echo";
  }

  @Override
  public List<Class<? extends Traffic>> sections() {
    return List.of(EchoTraffic.class);
  }

  @Override
  public List<ErrorKind> errorKinds() {
    return List.of(WRONG_ECHO);
  }

  @Override
  public List<String> counters() {
    return List.of(ECHOED_BYTES);
  }

  @Override
  public Driver driver(Driver.Setting setting) throws UnknownHostException {
    return new EchoDriver((EchoTraffic) setting.workload().traffic(), setting.resolver());
  }

  @Override
  public WarmupScript warmup() {
    return new WarmupScript() {
      @Override
      public Map<String, Object> section(Endpoint stub) {
        return Map.of("echo", Map.of("server", stub));
      }

      @Override
      public void reply(byte[] request, int length, ByteArrayOutputStream reply) {
        reply.write(request, 0, length);
      }
    };
  }
}
