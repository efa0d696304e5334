package dev.stampede.coordinator.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.cluster.Membership;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.ToNode;
import dev.stampede.coordinator.Coordinator;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.coordinator.live.LiveRoutes;
import dev.stampede.coordinator.live.RunSource;
import dev.stampede.coordinator.live.RunTracker;
import dev.stampede.coordinator.web.Access;
import dev.stampede.coordinator.web.Token;
import dev.stampede.coordinator.web.WebRoute;
import dev.stampede.coordinator.web.WebServer;
import dev.stampede.document.Tree;
import dev.stampede.document.Yaml;
import dev.stampede.results.Json;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The API of a coordinator that has no nodes. */
@Timeout(120)
class ControlApiTest {
  private static final String PLAN =
      "{workloads: [{http: {url: '127.0.0.1:1'%s}}], phases: [{duration: 1s}]}";
  private static final Token TOKEN = Token.random();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final List<String> log = new CopyOnWriteArrayList<>();
  private final ActorSystem<Void> system = Membership.alone();
  private final ActorRef<ToCoordinator> coordinator =
      Membership.spawn(
          system, Membership.Role.COORDINATOR, Coordinator.create(log::add, Resolver.SYSTEM));
  private final Path data;
  private final RunArchive archive;
  private final Runs runs;
  private final WebServer server;

  ControlApiTest(@TempDir Path data) {
    this.data = data;
    archive = RunArchive.open(data);
    runs = new Runs(coordinator, archive, new RunTracker(), log::add);
    server = new WebServer(Endpoint.parse(":0"), new Access(null, TOKEN), allRoutes());
  }

  @AfterEach
  void stop() throws InterruptedException {
    runs.close(Duration.ofSeconds(60));
    server.close();
    archive.close();
    system.terminate();
  }

  @Test
  void theDescriptionListsExactlyTheRoutes() {
    Tree.Fields description =
        (Tree.Fields) Yaml.parse(call("GET", "/v1/openapi.yaml", "").body(), "openapi.yaml");
    List<String> described = new ArrayList<>();
    ((Tree.Fields) requireNonNull(description.fields().get("paths")))
        .fields()
        .forEach(
            (path, methods) ->
                ((Tree.Fields) methods)
                    .fields().keySet().stream()
                        .filter(key -> !key.equals("parameters"))
                        .forEach(
                            method -> described.add(method.toUpperCase(Locale.ROOT) + " " + path)));

    assertThat(described)
        .containsExactlyInAnyOrderElementsOf(
            allRoutes().stream().map(route -> route.method() + " " + route.path()).toList());
  }

  @Test
  void onlyTheProbesTheDescriptionAndTheEmptyPageAnswerWithoutTheToken() {
    for (WebRoute route : allRoutes()) {
      String url = server.url() + route.path().replaceAll("[{}]", "");
      int expected = route.path().matches("/|/healthz|/readyz|/v1/openapi.yaml") ? 200 : 401;
      assertThat(
              send(request(route.method(), url, "")
                      .header("Authorization", "Bearer " + Token.random().reveal()))
                  .statusCode())
          .as(url)
          .isEqualTo(expected);
    }
  }

  @Test
  void withNoTokenAPageOfAnotherOriginIsRefused() {
    try (WebServer open =
        new WebServer(Endpoint.parse(":0"), Access.ANYONE, new ControlApi(runs).routes())) {
      assertThat(send(request("GET", open.url() + "/v1/runs", "")).statusCode()).isEqualTo(200);
      assertThat(
              send(request("GET", open.url() + "/v1/runs", "")
                      .header("Origin", "http://localhost:1"))
                  .statusCode())
          .isEqualTo(403);
    }
  }

  @Test
  void aPlanWithACommandIsRefusedFromTheApiAndFromASavedQueue() throws IOException {
    String plan = PLAN.formatted("").replaceFirst("}$", ", target_counters: {command: 'true'}}");
    var answer = call("PUT", "/v1/runs/one", plan);
    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).contains("never on a standing cluster");

    Path saved = Files.createDirectories(data.resolve("saved/one"));
    SavedQueue queue =
        new SavedQueue(Files.createDirectories(data.resolve("notes")), data.resolve("saved"));
    for (String text : List.of(PLAN.formatted(""), plan)) {
      Files.writeString(saved.resolve("plan.yaml"), text);
      queue.add("one", new RunOptions(1, Duration.ZERO, Duration.ZERO), Instant.now());
      assertThat(queue.take(Instant.now())).hasSize(text.equals(plan) ? 0 : 1);
    }
  }

  @Test
  void anIdNamesOneRunOfOnePlanUntilItIsDeleted() throws IOException {
    assertThat(call("PUT", "/v1/runs/one", PLAN.formatted("")).statusCode()).isEqualTo(201);
    assertThat(call("PUT", "/v1/runs/one", PLAN.formatted("")).statusCode()).isEqualTo(200);
    assertThat(call("PUT", "/v1/runs/one", PLAN.formatted(", method: HEAD")).statusCode())
        .isEqualTo(409);
    assertThat(call("PUT", "/v1/runs/two", PLAN.formatted("")).statusCode()).isEqualTo(201);
    assertThat(runs.cluster().queue()).extracting(RunStatus::id).containsExactly("one", "two");
    assertThat(call("DELETE", "/v1/runs/two", "").statusCode()).isEqualTo(409);

    call("POST", "/v1/runs/two/stop", "");

    assertThat(end("two").path("stop").asText()).isEqualTo("interrupted");
    assertThat(runs.cluster().queue()).extracting(RunStatus::id).containsExactly("one");
    assertThat(call("DELETE", "/v1/runs/two", "").statusCode()).isEqualTo(200);
    assertThat(data.resolve("runs/two")).doesNotExist();
  }

  @Test
  void noPathOrVariableThatAClientNamesIsRead() throws IOException {
    Path file = Files.writeString(data.resolve("private"), "private");
    call("PUT", "/v1/runs/one?wait=0s", PLAN.formatted(""));
    end("one");

    assertThat(call("PUT", "/v1/runs/f", PLAN.formatted(", body: {file: '" + file + "'}")).body())
        .contains("files cannot be named here");
    assertThat(call("PUT", "/v1/runs/v", PLAN.formatted(", headers: {X: '${PATH}'}")).body())
        .contains("PATH is not set");
    assertThat(call("GET", "/v1/runs/one/files/..%2F..%2Fprivate", "").statusCode()).isEqualTo(404);
    assertThat(call("PUT", "/v1/runs/..%2Fup", PLAN.formatted("")).statusCode()).isEqualTo(400);
    assertThat(call("GET", "/v1/runs/one/files/result.json", "").body()).contains("No node joined");
  }

  @Test
  void aBodyPastTheLimitIsRefusedOnItsHead() throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
      socket
          .getOutputStream()
          .write(
              ("PUT /v1/runs/big HTTP/1.1\r\nAuthorization: Bearer "
                      + TOKEN.reveal()
                      + "\r\nContent-Length: 40000000\r\n\r\n")
                  .getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 413");
    }
  }

  @Test
  void aRunThatCannotBeSavedIsRefusedAndDamagesNoOther() throws IOException {
    call("PUT", "/v1/runs/one?wait=0s", PLAN.formatted(""));
    end("one");
    String saved = Files.readString(data.resolve("runs/one/result.json"));
    Files.writeString(data.resolve("runs/two"), "in the way");

    assertThat(call("PUT", "/v1/runs/two", PLAN.formatted("")).statusCode()).isEqualTo(507);
    assertThat(data.resolve("runs/one/result.json")).hasContent(saved);
  }

  @Test
  void aCrashKeepsTheQueueInOrderButNotItsSecrets() throws Exception {
    call("PUT", "/v1/runs/z?nodes=2", PLAN.formatted(""));
    call("PUT", "/v1/runs/secret", PLAN.formatted(", headers: {Cookie: crumb}"));
    call("PUT", "/v1/runs/a", PLAN.formatted(""));
    call("PUT", "/v1/runs/stopped", PLAN.formatted(""));
    call("POST", "/v1/runs/stopped/stop", "");
    end("stopped");

    assertThat(afterACrash(Duration.ofMinutes(9)))
        .containsExactly("a QUEUED", "z WAITING", "stopped FINISHED", "secret FINISHED");
  }

  @Test
  void aLongOutageEmptiesTheQueue() throws Exception {
    call("PUT", "/v1/runs/one", PLAN.formatted(""));

    assertThat(afterACrash(Duration.ofMinutes(11))).containsExactly("one FINISHED");
  }

  @Test
  void aNodeOfAnotherVersionIsRefusedByName() {
    CompletableFuture<ToNode> answer = new CompletableFuture<>();
    ActorRef<ToNode> node =
        Membership.spawn(
            system,
            Membership.Role.NODE,
            Behaviors.<ToNode>receiveMessage(
                message -> {
                  answer.complete(message);
                  return Behaviors.same();
                }));

    coordinator.tell(
        new RemoteMessage.Hello(
            node, "old-1", "0.0.9", MessageCodec.fingerprint() + 1, new byte[] {1, 2, 3}));

    assertThat(((RemoteMessage.Refused) answer.join()).reason()).contains("it runs Stampede 0.0.9");
    assertThat(log).anyMatch(line -> line.startsWith("Refused node old-1"));
    assertThat(runs.cluster().nodes()).isEmpty();
  }

  /** The runs, newest first, of a coordinator that starts on a copy of this one's files. */
  private List<String> afterACrash(Duration outage) throws IOException, InterruptedException {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(data)) {
      files = tree.toList();
    }
    Path copy = data.resolve("copy");
    for (Path file : files) {
      Files.copy(file, copy.resolve(data.relativize(file)));
    }
    for (Path file : files) {
      Files.setLastModifiedTime(
          copy.resolve(data.relativize(file)), FileTime.from(Instant.now().minus(outage)));
    }
    ActorSystem<Void> second = Membership.alone();
    try (RunArchive left = RunArchive.open(copy)) {
      Runs restarted =
          new Runs(
              Membership.spawn(
                  second,
                  Membership.Role.COORDINATOR,
                  Coordinator.create(log::add, Resolver.SYSTEM)),
              left,
              new RunTracker(),
              log::add);
      // The coordinator answers this only after it has taken the submissions.
      assertThat(restarted.cluster().nodes()).isEmpty();
      List<String> listed =
          restarted.list(9).stream().map(run -> run.id() + " " + run.state()).toList();
      restarted.close(Duration.ofSeconds(60));
      return listed;
    } finally {
      second.terminate();
    }
  }

  private JsonNode end(String id) throws IOException {
    while (true) {
      JsonNode result =
          Json.MAPPER
              .readTree(call("GET", "/v1/runs/" + id + "/progress", "").body())
              .required("result");
      if (!result.isNull()) {
        return result;
      }
    }
  }

  private HttpResponse<String> call(String method, String path, String body) {
    return send(
        request(method, server.url() + path, body)
            .header("Authorization", "Bearer " + TOKEN.reveal()));
  }

  private static HttpRequest.Builder request(String method, String url, String body) {
    return HttpRequest.newBuilder(URI.create(url))
        .method(method, HttpRequest.BodyPublishers.ofString(body));
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  private List<WebRoute> allRoutes() {
    List<WebRoute> routes = new ArrayList<>(new ControlApi(runs).routes());
    routes.addAll(
        new LiveRoutes(RunSource.of(runs), new RunTracker()).routes(new Access(null, TOKEN)));
    return routes;
  }
}
