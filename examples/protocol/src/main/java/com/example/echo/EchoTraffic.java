package com.example.echo;

import dev.stampede.document.Default;
import dev.stampede.document.Named;
import dev.stampede.input.InputException;
import dev.stampede.plan.Traffic;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Size;
import java.util.List;

/**
 * The {@code echo} section of a workload. Stampede reads it, writes it, sends it to the nodes and
 * makes its schema from this record alone.
 *
 * @param lineSize the bytes in each line, its line feed included
 */
@Named("echo")
public record EchoTraffic(Endpoint server, @Default("64") Size lineSize) implements Traffic {
  static final String OPERATION = "echo";
  static final int LONGEST_LINE = 65_536;

  public EchoTraffic {
    InputException.checkRange("line_size", lineSize.bytes(), 2, LONGEST_LINE);
  }

  @Override
  public List<String> operations() {
    return List.of(OPERATION);
  }

  @Override
  public String describe() {
    return "echo of " + lineSize.bytes() + " bytes at " + server;
  }
}
