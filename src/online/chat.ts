import type { Session } from "../../net/session/index.ts";
import type { Completion } from "../grammar/index.ts";
import { quoted } from "../grammar/spelling.ts";
import { createCell } from "../reactive/cell.ts";
import { makeRateLimit } from "./rate-limit.ts";
import {
  CommandSet,
  type CommandDefinition,
  type CommandProblem,
  type CommandSummary,
} from "./chat-commands.ts";
import { MAX_CHAT_LENGTH } from "./limits.ts";
import { plainText } from "./plain-text.ts";

const MAX_LINES = 200;
const EVENT = "paddock:chat";
/** Lines at once, and then lines a second. */
const SEND_LIMIT = [10, 1] as const;
// Above what an honest player can send during the longest outage, since that arrives all at once.
const RECEIVE_LIMIT = [50, 2] as const;

/** A player or a spectator, as a chat line names them. */
export interface ChatAuthor {
  /** Their id in the session. */
  id: number;
  /** Their name when the line was added. */
  name: string;
}

/** A chat line that reports something about a player. */
export interface PlayerNews {
  /** What happened. */
  kind: "joined" | "watching" | "left" | "kicked" | "connection-lost" | "host-changed" | "muted" | "unmuted";
  /** Whom it happened to. */
  player: ChatAuthor;
}

/** Lines are data, so that a screen can word them in the player's language. */
export type ChatLine =
  | { kind: "said"; player: ChatAuthor; text: string }
  | { kind: "whispered"; player: ChatAuthor; to: ChatAuthor; text: string }
  | PlayerNews
  | { kind: "notice"; text: string }
  | { kind: "help"; commands: CommandSummary[] };

/** Why a line was not sent. */
export type ChatProblem =
  | CommandProblem
  | { kind: "too-long"; limit: number }
  | { kind: "too-fast" | "yourself" | "closed" }
  | { kind: "failed"; message: string };

/** A room's chat, for `<ChatBox>` or a widget of your own. */
export interface Chat {
  /** The latest 200, oldest first. */
  lines(): readonly ChatLine[];
  /** Says a line, or runs it if it starts with one slash. Returns what was wrong, if it did neither. */
  send(line: string): ChatProblem | undefined;
  /** The commands and names that could follow what has been typed. */
  complete(line: string): Completion[];
  /** Adds a line that only this player sees. */
  notice(text: string): void;
  /** Whether a player's lines are hidden on this machine. */
  isMuted(playerId: number): boolean;
  /** Hides a player's lines on this machine, or shows them again. */
  setMuted(playerId: number, muted: boolean): void;
}

interface ChatOptions<Context> {
  session: Session;
  nameOf(player: ChatAuthor): string;
  commands: readonly CommandDefinition<Context>[];
  context(): Context;
}

/** Carries a problem out of a built-in command. */
class Refusal {
  constructor(readonly problem: ChatProblem) {}
}

export function createChat<Context>({ session, nameOf, commands, context }: ChatOptions<Context>): Chat {
  // Cells, since several lines may be added before a flush.
  const [lines, setLines] = createCell<readonly ChatLine[]>([]);
  const [muted, setMutedIds] = createCell<readonly number[]>([]);
  const maySend = makeRateLimit(...SEND_LIMIT);
  const mayReceive = new Map<number, () => boolean>();

  const everyone = (): ChatAuthor[] => [...session.players, ...session.spectators];
  const isHere = ({ id }: ChatAuthor): boolean => everyone().some((other) => other.id === id);
  const add = (line: ChatLine): void => setLines([...lines().slice(1 - MAX_LINES), line]);
  const author = (player: ChatAuthor): ChatAuthor => ({ id: player.id, name: nameOf(player) });

  function receive(payload: unknown, from: ChatAuthor): void {
    if (!mayReceive.has(from.id)) mayReceive.set(from.id, makeRateLimit(...RECEIVE_LIMIT));
    if (muted().includes(from.id) || !mayReceive.get(from.id)!()) return;
    const { text, whisper } = Object(payload) as { text?: unknown; whisper?: unknown };
    const words = typeof text === "string" && text.length <= MAX_CHAT_LENGTH && plainText(text);
    if (!words) return;
    const said = { player: author(from), text: words };
    add(
      whisper === true ? { kind: "whispered", ...said, to: author(session.me) } : { kind: "said", ...said },
    );
  }

  function say(text: string, to?: ChatAuthor): void {
    if (!maySend()) throw new Refusal({ kind: "too-fast" });
    if (!to) return session.emit(EVENT, { text });
    session.emit(EVENT, { text, whisper: true }, { to: to.id });
    add({ kind: "whispered", player: author(session.me), to, text: plainText(text) });
  }

  function other(name: string): ChatAuthor {
    const player = everyone().find((player) => nameOf(player) === name)!;
    if (player.id === session.me.id) throw new Refusal({ kind: "yourself" });
    return author(player);
  }

  function setMuted(id: number, isMuted: boolean): void {
    const player = everyone().find((player) => player.id === id);
    if (!player) return;
    setMutedIds([...muted().filter((other) => other !== id), ...(isMuted ? [id] : [])]);
    add({ kind: isMuted ? "muted" : "unmuted", player: author(player) });
  }

  const builtIn: CommandDefinition<Context>[] = [
    { grammar: "<help> ::= '/help'", run: () => add({ kind: "help", commands: commandSet.summaries() }) },
    {
      grammar: "<msg> ::= '/msg' <player> <text>",
      run: (args) => say(args.label("text"), other(args.label("player"))),
    },
    { grammar: "<mute> ::= '/mute' <player>", run: (args) => setMuted(other(args.label("player")).id, true) },
    {
      grammar: "<unmute> ::= '/unmute' <player>",
      run: (args) => setMuted(other(args.label("player")).id, false),
    },
    {
      grammar: "<kick> ::= '/kick' <player> [<text>]",
      hostOnly: true,
      run: (args) => session.kick(other(args.label("player")).id, args.label("text", "")),
    },
  ];
  const commandSet = new CommandSet(
    [...builtIn, ...commands],
    () => everyone().map(nameOf),
    () => session.isHost,
  );

  function run(line: string): ChatProblem | undefined {
    if (!/^\s*\/(?!\/)/.test(line)) return void say(line.replace(/^\s*\//, ""));
    const { problem, reply } = commandSet.run(line, context());
    if (typeof reply === "string") add({ kind: "notice", text: reply });
    return problem;
  }

  session.on(EVENT, receive);
  session.watch("joined", (player) => add({ kind: "joined", player: author(player) }));
  session.watch("host-changed", (player) => add({ kind: "host-changed", player: author(player) }));
  session.watch("spectator-joined", (player) => add({ kind: "watching", player: author(player) }));
  for (const notice of ["left", "spectator-left"] as const) {
    session.watch(notice, (player, reason) => {
      // A player who has become a spectator, or the reverse, has not gone.
      if (isHere(player)) return;
      mayReceive.delete(player.id);
      add({ kind: reason, player: author(player) });
    });
  }

  return {
    lines,
    complete(line) {
      // Whoever comes, goes or takes over adds a line, so this keeps the completions up to date.
      lines();
      const myName = nameOf(session.me);
      return commandSet.complete(line).filter(({ text }) => text !== myName && text !== quoted(myName));
    },
    notice: (text) => add({ kind: "notice", text }),
    isMuted: (id) => muted().includes(id),
    setMuted,
    send(typed) {
      if (typed.length > MAX_CHAT_LENGTH) return { kind: "too-long", limit: MAX_CHAT_LENGTH };
      if (session.status === "closed") return { kind: "closed" };
      try {
        // Not tidied further, so that a fault's column is its column in what was typed.
        return plainText(typed) ? run(typed.replace(/\s/g, " ")) : undefined;
      } catch (error) {
        if (error instanceof Refusal) return error.problem;
        return { kind: "failed", message: error instanceof Error ? error.message : String(error) };
      }
    },
  };
}
