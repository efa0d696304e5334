package dev.stampede.shard;

import dev.stampede.document.Named;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
import java.util.List;

/** A section for tests that need a plan, and send nothing. */
public final class StubProtocol implements Protocol {
  @Named("stub")
  public record Section() implements Traffic {
    @Override
    public List<String> operations() {
      return List.of("get");
    }

    @Override
    public String describe() {
      return "stub";
    }
  }

  @Override
  public String name() {
    return "stub";
  }

  @Override
  public List<Class<? extends Traffic>> sections() {
    return List.of(Section.class);
  }
}
