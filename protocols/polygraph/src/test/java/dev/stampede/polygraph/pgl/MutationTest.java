package dev.stampede.polygraph.pgl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.plan.Plan;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class MutationTest {
  private static final List<String> TOKENS =
      Pattern.compile("'[^']*'|\"[^\"]*\"|[\\w.%]+|[*&>=/]+|\\S")
          .matcher(Workloads.RICH)
          .results()
          .map(match -> match.group())
          .toList();
  private static final List<String> EXTREMES =
      List.of(
          "0",
          "-1",
          "1e-300",
          "1e300",
          "2147483647",
          "(0-1sec)",
          "1e300year",
          "1e-9ms",
          "1e300GB",
          "0.1bit",
          "(0-1KB)",
          "\"\"",
          "[]",
          "undef()",
          "now");

  @Example
  void theStartingPointIsAValidWorkload() {
    Plan plan = Workloads.read(String.join(" ", TOKENS), new Notes()).whole().bind(Plan.class);

    assertThat(plan.workloads().get(0).rate()).hasToString("20/s");
    Workloads.mustBeHandled(Workloads.RICH);
  }

  @Property(seed = "9", tries = 400)
  void aChangedTokenGivesAPlanOrAPlacedError(
      @ForAll("places") int place, @ForAll("tokens") String token) {
    List<String> changed = new ArrayList<>(TOKENS);
    changed.set(place, token);
    Workloads.mustBeHandled(String.join(" ", changed));
  }

  @Property(seed = "9", tries = 400)
  void anExtremeValueGivesAPlanOrAPlacedError(
      @ForAll("values") int place, @ForAll("extremes") String value) {
    aChangedTokenGivesAPlanOrAPlacedError(place, value);
  }

  @Property(seed = "9")
  void anyTextGivesAPlacedError(@ForAll String text, @ForAll("places") int place) {
    Workloads.mustBeHandled(String.join(" ", TOKENS.subList(0, place)) + text);
  }

  @Property(seed = "9", tries = 50)
  void aSelectorGivesWhatIsLeftToItsUnweightedItem(
      @ForAll @Size(min = 1, max = 9) List<@IntRange(min = 1, max = 10) Integer> percents) {
    StringBuilder text = new StringBuilder("S.contents = [ page ];");
    String items = "page";
    for (int i = 0; i < percents.size(); i++) {
      text.append("Content c" + i + " = { size = const(1KB); };");
      items += ", c" + i + ": " + percents.get(i) + "%";
    }
    Plan plan = Workloads.plan(text + "S.contents = [" + items + "];");

    double left = 1 - percents.stream().mapToInt(percent -> percent).sum() / 100.0;
    assertThat(((PolygraphTraffic) plan.workloads().get(0).traffic()).model().cachableShare())
        .isCloseTo(left, within(1e-9));
  }

  @Provide
  Arbitrary<Integer> places() {
    return Arbitraries.of(IntStream.range(0, TOKENS.size()).boxed().toList());
  }

  @Provide
  Arbitrary<Integer> values() {
    return places().filter(place -> TOKENS.get(place).matches("[\\d\"'].*"));
  }

  @Provide
  Arbitrary<String> tokens() {
    return Arbitraries.of(TOKENS);
  }

  @Provide
  Arbitrary<String> extremes() {
    return Arbitraries.of(EXTREMES);
  }
}
