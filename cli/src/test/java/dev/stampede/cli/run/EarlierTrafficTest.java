package dev.stampede.cli.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plan of 810ea13 sends what it sent then. The digests were recorded from a build of that. */
class EarlierTrafficTest {
  private static final String MIX = " --mix get=50%,set=10%,add=10%,delete=10%,touch=10%,incr=10%";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0c8c2722b2eae6dc | --keys 50",
        "78921c32fa326e35 | --keys 40 --protocol meta --multi-get 3 --ttl exp(1h) --ttl-share 50% --verify 0.5"
            + MIX,
        "a221a89a07f8cc25 | --keys 60 --protocol binary --popularity zipf --key-size 16..250 --value-size exp(2KB)"
            + MIX,
        "ca602108c77e3b69 | --keys 300 --preset etc --cache-aside --zipf-exponent 1.2 --keyspace-name other",
        "a41c63902c3cf1ff | --keys 70 --popularity sequential --key-size exp(40) --multi-get 5 --cache-aside --mix get=1"
      })
  void aKeyspaceSendsTheSameBytes(String digest, String options) throws Exception {
    assertThat(digestOf(sent(options))).startsWith(digest);
  }

  // Each run has keys of its own, so only their numbers and the lengths can be compared here.
  @Test
  void aWindowSendsTheSameCommandsOnTheSameObjects() throws Exception {
    String sent =
        sent("--window 16 --overwrite 0.5 --key-size 16..40 --value-size 16..99 --ttl 1h" + MIX);
    String withoutValues =
        Pattern.compile("(?m)^[\\w.-]{16,}(?=\\r)")
            .matcher(sent)
            .replaceAll(value -> "" + value.group().length());
    String withoutOwners =
        Pattern.compile(" [\\w.-]{8}([\\w.-]{8})([\\w.-]*)")
            .matcher(withoutValues)
            .replaceAll(key -> " " + key.group(1) + "+" + key.group(2).length());

    assertThat(digestOf(withoutOwners)).startsWith("8203960cf8c3ee47");
  }

  /** What one client sends to a real memcached. */
  private String sent(String options) throws IOException {
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    try (RealMemcached server = RealMemcached.start(directory);
        ScriptedServer relay = new ScriptedServer(client -> relay(client, server.port(), sent))) {
      String command = "memcached " + relay.address() + " -c 1 --seed 7 --requests 300 " + options;
      Run.load(directory, (Object[]) command.split(" ")).expectExit(0);
    }
    return sent.toString(ISO_8859_1);
  }

  private static void relay(Socket client, int port, ByteArrayOutputStream sent)
      throws IOException {
    try (Socket server = new Socket(InetAddress.getLoopbackAddress(), port)) {
      server.setTcpNoDelay(true);
      new Thread(
              () -> {
                try {
                  server.getInputStream().transferTo(client.getOutputStream());
                } catch (IOException closed) {
                  // The run is over.
                }
              })
          .start();
      byte[] piece = new byte[1 << 16];
      for (int length; (length = client.getInputStream().read(piece)) > 0; ) {
        sent.write(piece, 0, length);
        server.getOutputStream().write(piece, 0, length);
      }
    }
  }

  private static String digestOf(String text) throws NoSuchAlgorithmException {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(ISO_8859_1)));
  }
}
