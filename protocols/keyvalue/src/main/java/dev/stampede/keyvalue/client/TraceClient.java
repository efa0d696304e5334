package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.codec.KeyReply;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.LineLimits;
import dev.stampede.keyvalue.replay.LoggedCommand;
import dev.stampede.keyvalue.replay.RecentKeys;
import dev.stampede.keyvalue.replay.StoredValues;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.stats.Counter;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;

/**
 * A client that sends the lines of a trace. Its shard deals them, and keeps each key's in order.
 */
final class TraceClient extends KeyValueClient {
  /** A server numbers its tokens from 1, and never gets this far. */
  private static final long MATCHES_NOTHING = Long.MAX_VALUE;

  private final ClientSlot slot;
  private final LineLimits limits;
  private final RecentKeys tokens;
  private final StoredValues stored;
  private final double verifyShare;
  private final boolean verifies;
  private int turn;

  /**
   * The tokens and the values are the shard's, since any of its clients may get a key's next line.
   */
  TraceClient(
      KeyValueShard context,
      ClientSlot slot,
      ClientServers servers,
      RecentKeys tokens,
      StoredValues stored) {
    super(context, servers);
    this.slot = slot;
    this.tokens = tokens;
    this.stored = stored;
    limits = context.traffic().lineLimits();
    verifyShare = settings.verify().value();
    verifies = verifyShare > 0;
  }

  @Override
  public void send(Request request) {
    LoggedCommand line = request.line(LoggedCommand.class);
    long hash = line.key().hash();
    KeyValueCall call = callFor(request);
    Command command = sentFor(line.command());
    Item item = call.exchange.begin(command).nextItem();
    call.exchange.countAs(line.command());
    line.describe(item, settings.profile().values(), limits);
    if (verifies && command.stores()) {
      stored.chooseNext(hash, item);
    }
    call.exchange.addKey(
        verifies
            && command.reads()
            && slot.random().nextDouble() < verifyShare
            && stored.expect(hash, item));
    if (command == Command.GET) {
      turn = (turn + 1) & Integer.MAX_VALUE;
    }
    call.server = call.route(servers.router(), turn);
    servers.of(call.server).describe(call);
    if (command == Command.CAS) {
      long token = tokens.get(hash);
      item.casToken(token == RecentKeys.NONE ? MATCHES_NOTHING : token);
      countIf(token == RecentKeys.NONE, request, metrics.casWithoutToken);
    }
    countDifferences(request, line, item);
    servers.begin(call);
  }

  /** Where a gets holds only on its own connection, a cas stores whenever its key is there. */
  private Command sentFor(Command logged) {
    return switch (logged) {
      case GETS -> limits.casTokens() ? logged : Command.GET;
      case CAS -> limits.casTokens() ? logged : Command.REPLACE;
      default -> logged;
    };
  }

  /** Counts the ways in which a request is not what was logged. */
  private void countDifferences(Request request, LoggedCommand line, Item item) {
    Command command = line.command();
    countIf(request.isExtra(), request, metrics.onTop);
    countIf(line.key().isRewritten(), request, metrics.keysRewritten);
    if (command.stores() || command.extendsValue()) {
      countIf(item.valueLength() < line.valueLength(), request, metrics.valuesCut);
    }
    if (command.stores() || command == Command.TOUCH) {
      countIf(item.ttlSeconds() < line.ttlSeconds(), request, metrics.ttlsCut);
    }
  }

  // The trace's own client may well have been told the same.
  @Override
  boolean completes(ReplyStatus status) {
    return !status.isError() || status == ReplyStatus.NOT_NUMERIC;
  }

  @Override
  void takeReply(KeyValueCall call) {
    LoggedCommand line = call.request().line(LoggedCommand.class);
    if (line.command().reads()) {
      takeRead(call, line);
    } else {
      takeChange(call, line);
    }
  }

  @Override
  void takeFailure(KeyValueCall call, Failure failure) {
    LoggedCommand line = call.request().line(LoggedCommand.class);
    if (!verifies || line.command().reads()) {
      return;
    }
    if (failure.kind() == ErrorKind.ERROR_REPLY) {
      stored.changed(line.key().hash());
    } else {
      stored.unanswered(line.key().hash());
    }
  }

  private void takeRead(KeyValueCall call, LoggedCommand line) {
    Request request = call.request();
    Item item = call.exchange.item(0);
    KeyReply answer = call.exchange.answer(0);
    if (call.exchange.command() == Command.GETS) {
      tokens.put(line.key().hash(), answer.isHit() ? item.casToken() : RecentKeys.NONE);
    }
    request.count(answer.isHit() ? metrics.hits : metrics.misses, 1);
    if (answer.isHit()) {
      request.count(metrics.objectBytes, item.keyLength() + answer.length());
      judge(call, item, answer);
    } else if (settings.cacheAside() && line.valueLength() == 0) {
      request.count(metrics.unfilledMisses, 1);
    } else if (settings.cacheAside()) {
      request.followWith(line.as(settings.fills().store()));
    }
  }

  // An earlier value may have had any length, so where one is allowed, any difference is taken for
  // one.
  private void judge(KeyValueCall call, Item item, KeyReply answer) {
    if (answer.finding() == KeyReply.Finding.FOUND) {
      return;
    }
    call.request().count(metrics.verified, 1);
    if (answer.finding() != KeyReply.Finding.CURRENT) {
      call.request()
          .count(
              servers.router().mayBeStale() ? metrics.staleReads : metrics.verifyFailed,
              "key "
                  + item.key()
                  + " on "
                  + servers.of(call.server).name()
                  + ": "
                  + answer.difference(item));
    }
  }

  private void takeChange(KeyValueCall call, LoggedCommand line) {
    Request request = call.request();
    Command command = line.command();
    ReplyStatus status = call.exchange.status();
    Item item = call.exchange.item(0);
    countIf(request.isExtra(), request, metrics.fills);
    if (status != ReplyStatus.OK) {
      boolean absent = command == Command.CAS && status == ReplyStatus.NOT_STORED;
      metrics.countRefusal(request, absent ? ReplyStatus.NOT_FOUND : status);
      countIf(status == ReplyStatus.NOT_NUMERIC, request, metrics.notNumeric);
      return;
    }
    if (command.stores() || command.extendsValue()) {
      request.count(metrics.objectBytes, item.keyLength() + item.valueLength());
    }
    if (verifies && command.stores()) {
      stored.stored(line.key().hash(), item);
    } else if (verifies && command != Command.TOUCH) {
      stored.changed(line.key().hash());
    }
  }

  private static void countIf(boolean happened, Request request, Counter counter) {
    if (happened) {
      request.count(counter, 1);
    }
  }
}
