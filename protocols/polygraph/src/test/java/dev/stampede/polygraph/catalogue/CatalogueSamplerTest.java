package dev.stampede.polygraph.catalogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueSamplerTest {
  private static final long SECOND = 1_000_000_000;

  private final SplittableRandom random = new SplittableRandom(1);
  private final CatalogueObject object = new CatalogueObject();

  static Catalogue catalogue(String fields) {
    return PlanBuilder.empty("test")
        .set("", Yaml.parseValue("{" + fields + "}", "test"), "test")
        .bind(Catalogue.class);
  }

  static CatalogueSampler sampler(String fields) {
    return new CatalogueSampler(catalogue(fields), 1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6, 1, 1.3})
  void eachDecadeOfRanksGetsTheShareThatTheExponentGivesIt(double exponent) {
    CatalogueSampler sampler = sampler("objects: 9999, zipf_exponent: " + exponent);
    double[] drawn = new double[4];
    double[] weights = new double[4];
    IntStream.rangeClosed(1, 9_999)
        .forEach(rank -> weights[(int) Math.log10(rank)] += Math.pow(rank, -exponent));
    double total = weights[0] + weights[1] + weights[2] + weights[3];

    for (int i = 0; i < 200_000; i++) {
      sampler.next(random, 0, object);
      drawn[(int) Math.log10((double) object.rank())] += 1 / 200_000.0;
    }

    for (int decade = 0; decade < 4; decade++) {
      assertThat(drawn[decade]).isCloseTo(weights[decade] / total, within(0.004));
    }
  }

  @Test
  void aHundredMillionObjectsAllocateNoMoreThanAThousand() {
    allocatedBy(catalogue("objects: 10"));

    assertThat(allocatedBy(catalogue("objects: 100000000")))
        .isLessThanOrEqualTo(allocatedBy(catalogue("objects: 1000")) + 1_024)
        .isLessThan(10_000);
  }

  @Test
  void oneHitObjectsHaveTheirShareAndNeverComeTwice() {
    CatalogueSampler sampler = sampler("objects: 10, one_hit: 30%");
    Set<Long> keys = new HashSet<>();

    for (int i = 0; i < 50_000; i++) {
      sampler.next(random, 0, object);
      assertThat(object.rank() != CatalogueObject.ONE_HIT || keys.add(object.key())).isTrue();
    }

    assertThat(keys.size()).isCloseTo(15_000, withinPercentage(3));
  }

  @Test
  void churnReplacesEachPopularObjectOnceInAPeriodAndNoOther() {
    CatalogueSampler sampler =
        sampler("objects: 400, zipf_exponent: 0, churn: {every: 10s, objects: 300}");
    Set<Long> first = keysAt(sampler, 0);

    assertThat(first).hasSize(400);
    assertThat(keysAt(sampler, 5 * SECOND).stream().filter(first::contains).count())
        .isCloseTo(250, within(30L));
    assertThat(keysAt(sampler, 10 * SECOND).stream().filter(first::contains)).hasSize(100);
  }

  @Test
  void runsShareObjectsOnlyThroughAnId() {
    Catalogue named = catalogue("objects: 5, id: warm");
    Catalogue unnamed = catalogue("objects: 5");

    assertThat(keysAt(new CatalogueSampler(named, 1, 10, 0), 0))
        .isEqualTo(keysAt(new CatalogueSampler(named, 1, 11, 1), 0));
    assertThat(keysAt(new CatalogueSampler(unnamed, 1, 10, 0), 0))
        .isEqualTo(keysAt(new CatalogueSampler(unnamed, 1, 10, 1), 0))
        .doesNotContainAnyElementsOf(keysAt(new CatalogueSampler(unnamed, 1, 11, 0), 0));
  }

  @Test
  void aFieldOverridesItsPresetAndABadOneIsRefused() {
    assertThat(catalogue("preset: video, objects: 5").describe())
        .isEqualTo("5 objects of logn(460KB,460KB), Zipf exponent 0.7, 5% one-hit");
    assertThatThrownBy(() -> catalogue("zipf_exponent: 6")).hasMessageContaining("zipf_exponent");
    assertThatThrownBy(() -> catalogue("size: 3GB")).hasMessageContaining("smaller than 2GB");
    assertThatThrownBy(() -> catalogue("id: a/b")).hasMessageContaining("letters");
    assertThatThrownBy(() -> catalogue("objects: 5, churn: {every: 1s, objects: 6}"))
        .hasMessageContaining("more objects");
  }

  @Property(seed = "1", tries = 200)
  void theOriginReadsTheObjectThatAPathWasWrittenFor(
      @ForAll long seed, @ForAll @IntRange(min = 1) int objects) {
    CatalogueSampler sampler =
        new CatalogueSampler(
            catalogue("one_hit: 30%, churn: {every: 1ms}, objects: " + objects), seed, seed, seed);
    ByteBuffer path = ByteBuffer.allocate(256).put("/a.b/catalogue".getBytes(ISO_8859_1));
    sampler.next(new SplittableRandom(seed), seed, object);
    sampler.writePath(object, path);
    path.put("?x=/1.2/3.bin".getBytes(ISO_8859_1));

    CatalogueObject read = new CatalogueObject();
    assertThat(read.read(path.array(), 0, path.position())).isTrue();
    assertThat(read.key()).isEqualTo(object.key());
    assertThat(read.size()).isEqualTo(object.size());
  }

  @Property(seed = "1", tries = 1_000)
  void aPathIsAnObjectJustWhenItHasTheForm(
      @ForAll @StringLength(max = 7) @Chars({'/', '.', '1', 'x'}) String middle) {
    String path = "/catalogue/" + middle + "/5.bin";

    assertThat(object.read(path.getBytes(ISO_8859_1), 0, path.length()))
        .isEqualTo(path.matches("/catalogue/[^/]*/1+\\.1+/5\\.bin"));
  }

  private Set<Long> keysAt(CatalogueSampler sampler, long nanos) {
    Set<Long> keys = new HashSet<>();
    for (int i = 0; i < 10_000; i++) {
      sampler.next(random, nanos, object);
      keys.add(object.key());
    }
    return keys;
  }

  private long allocatedBy(Catalogue catalogue) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    CatalogueSampler sampler = new CatalogueSampler(catalogue, 1, 2, 3);
    for (int i = 0; i < 100_000; i++) {
      sampler.next(random, 0, object);
    }
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
