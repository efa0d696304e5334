package dev.stampede.cluster;

import static java.util.Objects.requireNonNullElse;

import akka.actor.typed.ActorRef;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Protocols;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Turns messages into bytes and back with Kryo. Only the {@link MessageTypes} are accepted. Any
 * thread may call it.
 */
public final class MessageCodec {
  private static final long FINGERPRINT = MessageTypes.fingerprint();

  private final Kryo kryo = new InterfaceKryo();

  /** Room for a usual interval report. A larger message gets a buffer of its own. */
  private final byte[] buffer = new byte[64 << 10];

  /** A codec for orders and reports, which hold no actor references. */
  public MessageCodec() {
    kryo.setRegistrationRequired(true);
    kryo.setReferences(false);
    kryo.setMaxDepth(64);
    LeafSerializers.register(this);
    MessageTypes.all().forEach(type -> register(type, kryo.getDefaultSerializer(type)));
  }

  /** Differs between two versions of Stampede whose messages differ in any field. */
  public static long fingerprint() {
    return FINGERPRINT;
  }

  /** The same for each protocol that is loaded, by its name. */
  public static Map<String, Long> protocols() {
    return Protocols.all().stream()
        .collect(
            Collectors.toUnmodifiableMap(
                Protocol::name, each -> MessageTypes.fingerprint(MessageTypes.of(each))));
  }

  /** This build's version, for people. */
  public static String version() {
    return requireNonNullElse(
        MessageCodec.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  public synchronized byte[] encode(Object message) {
    try (Output output = new Output(buffer, ReliableChannel.MOST_BYTES)) {
      kryo.writeClassAndObject(output, message);
      return output.toBytes();
    }
  }

  public synchronized <T> T decode(byte[] bytes, Class<T> type) {
    try (Input input = new BoundedInput(bytes)) {
      return type.cast(kryo.readClassAndObject(input));
    }
  }

  void register(Class<?> type, Serializer<?> serializer) {
    if (kryo.getRegistration(MessageTypes.id(type)) != null) {
      throw new IllegalStateException("two message types share the id of " + type);
    }
    kryo.register(type, serializer, MessageTypes.id(type));
  }

  /**
   * Files every list, map and actor reference under its interface, whichever class a library chose
   * for it.
   */
  private static final class InterfaceKryo extends Kryo {
    private static final List<Class<?>> INTERFACES = List.of(List.class, Map.class, ActorRef.class);

    @Override
    @SuppressWarnings("rawtypes") // Kryo's signature.
    public Registration getRegistration(Class type) {
      for (Class<?> shared : INTERFACES) {
        if (shared.isAssignableFrom(type)) {
          return super.getRegistration(shared);
        }
      }
      return super.getRegistration(type);
    }
  }
}
