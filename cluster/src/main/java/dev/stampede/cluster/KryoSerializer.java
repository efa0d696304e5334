package dev.stampede.cluster;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.JSerializer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets Akka carry {@link RemoteMessage} messages. It is named in {@code stampede-akka.conf}. */
public final class KryoSerializer extends JSerializer {
  private static final int IDENTIFIER = 0x5354;

  private final MessageCodec codec = new MessageCodec();

  public KryoSerializer(ExtendedActorSystem system) {
    Supplier<ActorRefResolver> references = () -> ActorRefResolver.get(Adapter.toTyped(system));
    codec.register(
        ActorRef.class,
        LeafSerializers.<ActorRef<?>>of(
            (kryo, output, actor) ->
                output.writeString(references.get().toSerializationFormat(actor)),
            (kryo, input) -> references.get().resolveActorRef(input.readString())));
  }

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public boolean includeManifest() {
    return false;
  }

  @Override
  public byte[] toBinary(Object message) {
    return codec.encode(message);
  }

  @Override
  public Object fromBinaryJava(byte[] bytes, @Nullable Class<?> manifest) {
    return codec.decode(bytes, RemoteMessage.class);
  }
}
