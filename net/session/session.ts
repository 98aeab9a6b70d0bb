import { encodeValue } from "../codec/index.ts";
import { kindOf } from "../codec/kind-of.ts";
import { checkInteger } from "../enet/checks.ts";
import { attachState } from "../state/index.ts";
import { checkPrivateState, checkSize, checkText } from "./checks.ts";
import type { Host } from "./core/host/host.ts";
import { DEDICATED_ID, type Member } from "./core/lobby.ts";
import { REQUEST } from "./core/wire/frames.ts";
import { answerIdentityChallenges } from "./identity/index.ts";
import { attachRunner } from "./inspect.ts";
import { MAX_KICK_REASON, MAX_NAME, MAX_PAYLOAD_BYTES, MAX_PLAYERS } from "./limits.ts";
import { LobbyError } from "./lobby-error.ts";
import { changeSettings } from "./lobby-settings.ts";
import { Requests } from "./requests/index.ts";
import { Dispatcher } from "./runner/dispatcher.ts";
import type { Runner } from "./runner/runner.ts";
import { checkNewPlayer, checkPlayerData } from "./runner/settings.ts";
import type { NewPlayer, Player, SendOptions, Session } from "./types.ts";

const DELIVERIES = ["reliable", "unreliable", "unsequenced"];
const MAX_RECIPIENTS = 512;

function checkIds(some: number | readonly number[] | undefined): number[] | null {
  if (some === undefined) return null;
  const ids = [...new Set([some].flat())].map((id) => checkInteger("A player id", id, 0, 2 ** 32));
  checkInteger("The number of player ids", ids.length, 0, MAX_RECIPIENTS);
  return ids;
}

/** The object that a game sees: it checks what it is given, and passes it to the core. */
export function createSession(runner: Runner): Session {
  const { core, notices, settings } = runner;
  const { machine } = core;
  const { roster, local } = machine;
  const isClosed = () => machine.status === "closed";
  const drain = () => runner.queue.drain();

  function asHost<Result>(method: string, action: (host: Host) => Result): Result {
    const { host } = core;
    if (isClosed()) throw new Error(`${method}() needs a session that is not closed`);
    if (!host) throw new Error(`Only the host may call ${method}(); check session.isHost`);
    return runner.run(() => action(host));
  }

  function ownMember(id = roster.me.id): Member {
    const member = machine.record.members[checkInteger("A player id", id, 0, 2 ** 32)];
    if (member) return member;
    throw new RangeError(`The player with the id ${id} is not on this machine; see session.mine`);
  }

  function guestAddress(id: number): string {
    const address = roster.get(id)?.address;
    if (address !== undefined && address !== machine.address) return address;
    throw new RangeError(`There is no guest with the id ${id}`);
  }

  function changeMembers(change: () => void): void {
    if (isClosed()) return;
    runner.run(() => {
      change();
      core.role?.sendMembers?.();
    });
  }

  function send(name: string | null, payload: Uint8Array, options: SendOptions = {}): void {
    const { channel = 0, delivery = "reliable" } = options;
    checkInteger("channel", channel, 0, machine.lobby.channels - 1);
    checkSize("The event", payload, MAX_PAYLOAD_BYTES);
    if (!DELIVERIES.includes(delivery)) throw new RangeError(`There is no delivery "${delivery}"`);
    const from = ownMember(options.as).id;
    const event = {
      from,
      name,
      payload,
      channel,
      delivery,
      to: checkIds(options.to),
      except: checkIds(options.except),
    };
    // A game loop may run once more before it hears of the end.
    if (isClosed()) return;
    runner.runQuietly(() => core.sendEvent(event));
    // The sender's own listeners do not run inside its call.
    if (machine.isFor(machine.address, event)) settings.clock.defer(drain);
  }

  async function addPlayer(player: NewPlayer = {}): Promise<Player> {
    const { name, data } = checkNewPlayer(player);
    if (isClosed()) throw core.ended ?? new LobbyError("closed");
    if (roster.me.id === DEDICATED_ID) throw new Error("A dedicated host cannot have players");
    if (local.list.length >= MAX_PLAYERS) throw new LobbyError("full");
    let seat!: Promise<Player>;
    changeMembers(
      () => (seat = dispatcher.awaitSeat(local.add(name, data, `Player ${local.list.length + 1}`))),
    );
    return seat;
  }

  async function transferHost(id: number): Promise<void> {
    const heir = asHost("transferHost", (host) => {
      if (machine.isOn(machine.address, id)) return undefined;
      const address = guestAddress(id);
      if (!machine.lobby.migration) throw new Error("transferHost() needs a lobby with migration: true");
      if (!host.isServing(address))
        throw new Error(`The player with the id ${id} is not connected, and cannot host`);
      core.transferHost(address);
      return address;
    });
    if (heir === undefined) return;
    while (machine.status === "reconnecting") {
      await new Promise<void>((resolve) => {
        const stop = notices.add("change", () => (stop(), resolve()));
      });
    }
    if (core.ended) throw core.ended;
    if (!isClosed() && machine.lobby.host !== heir)
      throw new LobbyError("connection-lost", "the new host did not answer");
  }

  const requests = new Requests<Player>({
    setTimer: (delay, task) => settings.clock.after(delay, task),
    hostId: () => roster.host.id,
    isHost: () => !!core.host,
    has: (id) => !!roster.get(id),
    send: (to, bytes, as) => send(REQUEST, bytes, { to, as }),
    check: (name, payload, from) => runner.schemas.request(name, payload, from),
  });
  const dispatcher = new Dispatcher(runner, requests);
  runner.onNotice = (notice) => dispatcher.dispatch(notice);

  const session: Session = {
    get lobby() {
      return roster.info;
    },
    get players() {
      return roster.players;
    },
    get spectators() {
      return roster.spectators;
    },
    get mine() {
      return roster.mine;
    },
    get me() {
      return roster.me;
    },
    get host() {
      return roster.host;
    },
    get isHost() {
      return isClosed() ? roster.host === roster.me : !!core.host;
    },
    get state() {
      return machine.state.value;
    },
    get privateState() {
      return machine.privateStates.get(roster.me.id);
    },
    get status() {
      return machine.status;
    },
    get path() {
      return roster.me.path;
    },
    get ended() {
      return core.ended;
    },

    on: (name, listener) => dispatcher.events.add(name, listener),
    watch: (notice, listener) => notices.add(notice, listener),
    emit: (name, payload, options) =>
      send(checkText("An event's name", name, MAX_NAME), encodeValue(payload), options),
    sendBytes(bytes, options) {
      if (kindOf(bytes) !== "Uint8Array") throw new TypeError("sendBytes() takes a Uint8Array");
      send(null, new Uint8Array(bytes), options);
    },
    request: requests.request,
    handle: requests.handle,
    now: () => machine.time.read(settings.clock.now()),
    privateStateOf: (id) => roster.get(id) && machine.privateStates.get(id),
    statisticsOf(id) {
      const number = roster.get(id)?.player.machine;
      return number === undefined || number === roster.host.machine
        ? undefined
        : roster.statistics.get(number);
    },

    setPlayerData(patch, options) {
      const { slot, data } = ownMember(options?.as);
      const merged = checkPlayerData({
        ...(local.list.find((each) => each.slot === slot)?.data ?? data),
        ...patch,
      });
      changeMembers(() => local.setData(slot, merged));
    },
    addPlayer,
    takeSeat: async () => roster.mine[0] ?? addPlayer(),
    removePlayer(id) {
      const { slot } = ownMember(checkInteger("A player id", id, 0, 2 ** 32));
      changeMembers(() => local.remove(slot));
    },

    setState: (change) =>
      asHost("setState", (host) => {
        if (!machine.state.set(change)) return;
        host.stateChanged();
        core.wake();
        machine.notify({ type: "state" }, { type: "change" });
      }),
    setPrivateState: (id, value) =>
      asHost("setPrivateState", (host) => {
        const address = roster.get(id)?.address;
        if (address === undefined) throw new RangeError(`There is no player with the id ${id}`);
        host.setPrivateState(address, id, checkPrivateState(value));
      }),
    update: (change) =>
      asHost("update", (host) =>
        host.commit({ ...machine.lobby, settings: changeSettings(change, machine.lobby.settings) }),
      ),
    kick: (id, reason = "") =>
      asHost("kick", (host) =>
        host.kick(guestAddress(id), checkText("The reason", reason, MAX_KICK_REASON, 0)),
      ),
    transferHost,
    leave() {
      runner.run(() => core.leave("left"));
      return runner.finished;
    },
    async close() {
      if (!isClosed()) asHost("close", () => core.closeLobby());
      return runner.finished;
    },
  };
  attachState(session, machine.state);
  attachRunner(session, runner);
  void settings.identity?.then((identity) => identity && answerIdentityChallenges(session, identity));
  return session;
}
