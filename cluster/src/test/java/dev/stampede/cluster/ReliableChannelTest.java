package dev.stampede.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReliableChannelTest {
  @Property(seed = "1", tries = 60)
  void messagesArriveOnceAndInOrderOverAWireThatDropsRepeatsAndReorders(@ForAll long seed) {
    Random random = new Random(seed);
    List<ReliableChannel.Packet> toReceiver = new ArrayList<>();
    List<ReliableChannel.Packet> toSender = new ArrayList<>();
    ReliableChannel sender = new ReliableChannel(toReceiver::add);
    ReliableChannel receiver = new ReliableChannel(toSender::add);
    List<byte[]> sent = new ArrayList<>();
    List<byte[]> received = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      byte[] message =
          new byte
              [i % 10 == 0 ? random.nextInt(5 * ReliableChannel.CHUNK_BYTES) : random.nextInt(3)];
      random.nextBytes(message);
      sent.add(message);
      sender.send(message);
    }

    for (int beat = 0; beat < 500 && !sender.delivered(); beat++) {
      mangle(toReceiver, random).forEach(packet -> received.addAll(receiver.receive(packet)));
      mangle(toSender, random).forEach(sender::receive);
      sender.beat();
    }

    assertThat(received).hasSameSizeAs(sent);
    assertThat(IntStream.range(0, sent.size()))
        .allMatch(i -> Arrays.equals(sent.get(i), received.get(i)));
  }

  private static List<ReliableChannel.Packet> mangle(
      List<ReliableChannel.Packet> wire, Random random) {
    List<ReliableChannel.Packet> delivered = new ArrayList<>();
    wire.forEach(packet -> delivered.addAll(Collections.nCopies(random.nextInt(3), packet)));
    wire.clear();
    Collections.shuffle(delivered, random);
    return delivered;
  }
}
