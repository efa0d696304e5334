package dev.stampede.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.stampede.plan.Traffic;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .withImportOption(location -> !location.contains("/dev/stampede/testing/"))
          .importPackages("dev.stampede");
  private static final DescribedPredicate<JavaClass> CORE =
      JavaClass.Predicates.resideInAPackage("dev.stampede..")
          .and(
              JavaClass.Predicates.resideOutsideOfPackages(
                  "dev.stampede.cli..",
                  "dev.stampede.api..",
                  "dev.stampede.node..",
                  "dev.stampede.coordinator..",
                  "dev.stampede.servers..",
                  "dev.stampede.protocols.."));

  @Test
  void importsPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy("dev.stampede.cli..")
        .layer("api")
        .definedBy("dev.stampede.api..")
        .layer("node")
        .definedBy("dev.stampede.node..")
        .layer("coordinator")
        .definedBy("dev.stampede.coordinator..")
        .layer("servers")
        .definedBy("dev.stampede.servers..")
        .layer("protocols")
        .definedBy("dev.stampede.protocols..")
        .layer("core")
        .definedBy(CORE)
        .whereLayer("api")
        .mayOnlyAccessLayers("node", "coordinator", "servers", "protocols", "core")
        .whereLayer("node")
        .mayOnlyAccessLayers("protocols", "core")
        .whereLayer("coordinator")
        .mayOnlyAccessLayers("protocols", "core")
        .whereLayer("servers")
        .mayOnlyAccessLayers("protocols", "core")
        .whereLayer("protocols")
        .mayOnlyAccessLayers("core")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void thePackagesOfTheLibraryAndTheCommandLineFormNoCycle() {
    slices()
        .matching("dev.stampede.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            PRODUCT.that(
                JavaClass.Predicates.resideInAnyPackage(
                    "dev.stampede.api..", "dev.stampede.cli..")));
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
        .that(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("akka..", "io.netty..")
        .check(PRODUCT);
  }

  @Test
  void theCoordinatorKnowsNoKindOfTraffic() {
    noClasses()
        .that()
        .resideInAPackage("dev.stampede.coordinator..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.implement(Traffic.class)
                .or(
                    JavaClass.Predicates.resideInAnyPackage(
                        "dev.stampede.protocols.http..", "dev.stampede.protocols.memcached..")))
        .check(PRODUCT);
  }

  @Test
  void theRequestPathSendsNoActorMessages() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.stampede.node.lane..", "dev.stampede.protocols.transport..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("akka..")
        .check(PRODUCT);
  }

  @Test
  void memcachedsRequestPathHasNoLockNoSharedRandomAndNoWallClock() {
    String[] path = {"dev.stampede.items..", "dev.stampede.node.memcached.."};
    noMethods()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(path)
        .should()
        .haveModifier(JavaModifier.SYNCHRONIZED)
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage(path[0], path[1], "dev.stampede.node.lane..")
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
