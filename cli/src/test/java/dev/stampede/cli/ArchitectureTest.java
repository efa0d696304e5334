package dev.stampede.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.implement;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.stampede.counters.CounterReader;
import dev.stampede.driver.ClientActor;
import dev.stampede.driver.Driver;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.PhaseSettings;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
          .withImportOption(location -> !location.contains("/dev/stampede/testing/"))
          .importPackages("dev.stampede");
  private static final String[] CORE =
      packages("document input plan plugin random schedule search stats text trace units");
  private static final String[] TRANSPORT = packages("counters driver feed shard transport");
  private static final String[] PROTOCOLS = packages("http polygraph keyvalue memcached redis");
  private static final String[] ENGINE = packages("cluster results node coordinator");

  private static String[] packages(String names) {
    return Stream.of(names.split(" ", -1))
        .map(name -> "dev.stampede." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyClassIsInALayerAndImportsPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("cli")
        .definedBy(packages("cli"))
        .layer("api")
        .definedBy(packages("api"))
        .layer("node")
        .definedBy(packages("node"))
        .layer("coordinator")
        .definedBy(packages("coordinator"))
        .layer("promotion")
        .definedBy(packages("promotion"))
        .layer("protocols")
        .definedBy(PROTOCOLS)
        .layer("cluster")
        .definedBy(packages("cluster"))
        .layer("results")
        .definedBy(packages("results"))
        .layer("transport")
        .definedBy(TRANSPORT)
        .layer("core")
        .definedBy(CORE)
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("node")
        .mayOnlyAccessLayers("cluster", "transport", "core")
        .whereLayer("coordinator")
        .mayOnlyAccessLayers("cluster", "results", "transport", "core")
        .whereLayer("promotion")
        .mayOnlyAccessLayers("protocols", "transport", "core")
        .whereLayer("protocols")
        .mayOnlyAccessLayers("transport", "core")
        .whereLayer("cluster")
        .mayOnlyAccessLayers("core")
        .whereLayer("results")
        .mayOnlyAccessLayers("core")
        .whereLayer("transport")
        .mayOnlyAccessLayers("core")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void noPackagesImportEachOtherInACircle() {
    slices().matching("dev.stampede.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  /** Imports are held above. This finds a protocol that has come in under a name alone. */
  @Test
  void noClassMethodOrFieldOfTheEngineIsNamedForAProtocol() {
    Stream<String> names =
        PRODUCT
            .that(
                resideInAnyPackage(CORE)
                    .or(resideInAnyPackage(TRANSPORT))
                    .or(resideInAnyPackage(ENGINE)))
            .stream()
            .flatMap(
                type ->
                    Stream.concat(
                        Stream.of(type.getName()),
                        type.getMembers().stream()
                            .map(member -> type.getName() + "#" + member.getName())));

    assertThat(names)
        .filteredOn(name -> name.matches("(?i).*(memcache|memaslap|polygraph|robot|redis|http).*"))
        .isEmpty();
  }

  @Test
  void whatProtocolsBringIsInTheirOwnModules() {
    classes()
        .that(
            implement(Protocol.class)
                .or(implement(Traffic.class))
                .or(implement(PhaseSettings.class))
                .or(implement(CounterAddress.class))
                .or(implement(Driver.class))
                .or(implement(CounterReader.class)))
        .should()
        .resideInAnyPackage(PROTOCOLS)
        .check(PRODUCT);
  }

  @Test
  void theKeyValueModelAndTheHttpClientDoNotKnowWhatIsBuiltOnThem() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("keyvalue http"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("memcached redis polygraph"))
        .check(PRODUCT);
  }

  @Test
  void theLibraryShowsOnlyItsOwnTypesAndTheJdks() {
    List<JavaClass> shown =
        PRODUCT.stream()
            .filter(
                type ->
                    type.getPackageName().equals("dev.stampede.api")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();
    Set<JavaClass> named = new HashSet<>();
    for (JavaClass type : shown) {
      named.addAll(type.getAllRawSuperclasses());
      named.addAll(type.getAllRawInterfaces());
      type.getMembers().stream()
          .filter(
              member ->
                  !Collections.disjoint(
                      member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED)))
          .forEach(member -> named.addAll(member.getAllInvolvedRawTypes()));
    }

    assertThat(shown).isNotEmpty();
    assertThat(named)
        .allMatch(
            type ->
                shown.contains(type)
                    || type.isPrimitive()
                    || type.getPackageName().startsWith("java."));
  }

  @Test
  void theLibraryLeavesTheConsoleAndTheJvmsExitAlone() {
    noClasses()
        .that()
        .resideInAPackage("dev.stampede.api..")
        .and()
        .doNotHaveSimpleName("ChildNode") // A process of its own.
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .orShould()
        .callMethod(Runtime.class, "addShutdownHook", Thread.class)
        .check(PRODUCT);
  }

  @Test
  void coreKnowsNeitherAkkaNorNetty() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("akka..", "io.netty..")
        .check(PRODUCT);
  }

  @Test
  void onTheRequestPathOnlyTheClientsOwnActorsKnowAkka() {
    noClasses()
        .that(resideInAnyPackage(TRANSPORT).or(resideInAnyPackage(PROTOCOLS)))
        .and(not(assignableTo(ClientActor.class).or(belongToAnyOf(ClientActor.class))))
        .and(not(assignableTo(Driver.class)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("akka..")
        .check(PRODUCT);
  }

  @Test
  void theKeyValueRequestPathHasNoSynchronizedMethodLockSharedRandomOrWallClock() {
    String[] path = packages("shard keyvalue memcached.client memcached.codec redis.codec");
    noMethods()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(path)
        .should()
        .haveModifier(JavaModifier.SYNCHRONIZED)
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage(path)
        .and()
        .doNotHaveSimpleName("CharacterTable") // Filled once, before any request.
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Random.class, Instant.class, Lock.class, ReentrantLock.class)
        .check(PRODUCT);
  }

  @Test
  void noTwoTopLevelClassesShareAName() {
    Set<String> seen = new HashSet<>();
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info"))
                .filter(name -> !seen.add(name))
                .toList())
        .isEmpty();
  }

  @Test
  void packagesAreNullMarkedAndNamedForConcepts() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .allSatisfy(
            each -> {
              assertThat(each.getName()).doesNotContainPattern("\\b(utils?|common)\\b");
              assertThat(each.isAnnotatedWith(NullMarked.class))
                  .as("%s is null-marked", each.getName())
                  .isTrue();
            });
  }
}
