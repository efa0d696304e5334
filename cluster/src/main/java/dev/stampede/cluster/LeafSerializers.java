package dev.stampede.cluster;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.TimeSerializers;
import dev.stampede.document.Content;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The wire forms of what is not a record. No declared length is believed beyond the bytes that are
 * there.
 */
final class LeafSerializers {
  interface Writing<T> {
    void write(Kryo kryo, Output output, T value);
  }

  private LeafSerializers() {}

  static void register(MessageCodec codec) {
    codec.register(Duration.class, new TimeSerializers.DurationSerializer());
    codec.register(
        byte[].class,
        LeafSerializers.<byte[]>of(
            (kryo, output, bytes) -> writeBytes(output, bytes), (kryo, input) -> readBytes(input)));
    codec.register(
        Content.class,
        LeafSerializers.<Content>of(
            (kryo, output, content) -> writeBytes(output, content.bytes()),
            (kryo, input) -> new Content(readBytes(input))));
    codec.register(List.class, of(LeafSerializers::writeList, LeafSerializers::readList));
    codec.register(Map.class, of(LeafSerializers::writeMap, LeafSerializers::readMap));
    codec.register(Tally.class, of(LeafSerializers::writeTally, LeafSerializers::readTally));
  }

  static <T> Serializer<T> of(Writing<T> writing, BiFunction<Kryo, Input, T> reading) {
    return new Serializer<>() {
      @Override
      public void write(Kryo kryo, Output output, T value) {
        writing.write(kryo, output, value);
      }

      @Override
      public T read(Kryo kryo, Input input, Class<? extends T> type) {
        return reading.apply(kryo, input);
      }
    };
  }

  private static void writeList(Kryo kryo, Output output, List<?> list) {
    output.writeVarInt(list.size(), true);
    list.forEach(item -> kryo.writeClassAndObject(output, item));
  }

  private static List<?> readList(Kryo kryo, Input input) {
    List<Object> list = new ArrayList<>();
    for (int left = length(input); left > 0; left--) {
      list.add(kryo.readClassAndObject(input));
    }
    return List.copyOf(list);
  }

  private static void writeMap(Kryo kryo, Output output, Map<?, ?> map) {
    output.writeVarInt(map.size(), true);
    map.forEach(
        (key, value) -> {
          kryo.writeClassAndObject(output, key);
          kryo.writeClassAndObject(output, value);
        });
  }

  private static Map<?, ?> readMap(Kryo kryo, Input input) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int left = length(input); left > 0; left--) {
      map.put(kryo.readClassAndObject(input), kryo.readClassAndObject(input));
    }
    return Collections.unmodifiableMap(map);
  }

  private static void writeTally(Kryo kryo, Output output, Tally tally) {
    writeMap(kryo, output, tally.counters());
    writeMap(kryo, output, tally.examples());
    for (Timing timing : Timing.values()) {
      writeBytes(output, tally.times(timing).encode());
    }
  }

  private static Tally readTally(Kryo kryo, Input input) {
    Tally tally = new Tally();
    readMap(kryo, input).forEach((name, count) -> tally.add((String) name, (Long) count));
    readMap(kryo, input).forEach((name, text) -> tally.example((String) name, (String) text));
    for (Timing timing : Timing.values()) {
      tally.add(timing, Times.decode(readBytes(input)));
    }
    return tally;
  }

  private static void writeBytes(Output output, byte[] bytes) {
    output.writeVarInt(bytes.length, true);
    output.writeBytes(bytes);
  }

  private static byte[] readBytes(Input input) {
    return input.readBytes(length(input));
  }

  private static int length(Input input) {
    int length = input.readVarInt(true);
    if (length < 0 || length > input.limit() - input.position()) {
      throw new KryoException("a length of " + length + " runs past the message's end");
    }
    return length;
  }
}
