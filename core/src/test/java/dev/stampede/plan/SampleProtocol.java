package dev.stampede.plan;

import dev.stampede.document.Named;
import java.util.List;

/** A section for tests that need a plan, and send nothing. */
public final class SampleProtocol implements Protocol {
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
