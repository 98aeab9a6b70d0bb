import {
  loadGrammar,
  type ActionArguments,
  type Completion,
  type Grammar,
  type Mismatch,
} from "../grammar/index.ts";

/** A chat command whose `run` gets a `Context`. */
export interface CommandDefinition<Context> {
  /** BNF whose first rule starts with the command: `<laps> ::= '/laps' <#count>`. It may use `<player>` and `<text>`. */
  grammar: string;
  /** One line for /help. */
  help?: string;
  /** How /help writes the command. By default it is taken from the first rule. */
  usage?: string;
  /** Only the host may use it, and only the host is offered it. */
  hostOnly?: boolean;
  /** Runs for whoever typed it. A string that it returns is shown to them, and so is an error that it throws. */
  run(args: ActionArguments, room: Context): string | void;
}

/** A command as /help lists it. */
export interface CommandSummary {
  /** With the slash. */
  name: string;
  /** How it is written. */
  usage: string;
  /** What it does; absent for a built-in command, which a screen words in the player's language. */
  help?: string;
}

/** Why a command was not run. */
export type CommandProblem =
  | { kind: "unknown-command"; name: string }
  | { kind: "host-only"; name: string }
  | { kind: "syntax"; mismatch: Mismatch; usage: string };

interface LoadedCommand<Context> {
  command: CommandDefinition<Context>;
  grammar: Grammar;
  /** The first is its name, and any others are short forms. */
  names: string[];
}

const textRule = String.raw`<text> ::= (!\n) {(!\n)}`;

const usageOf = ({ usage, grammar }: CommandDefinition<never>): string =>
  usage ??
  /::=\s*(.*)/
    .exec(grammar)![1]!
    .replace(/-?['"]|#|;\s*$/g, "")
    .trim();

/** Each command has a grammar of its own, so that an error's line and column match what the author wrote. */
export class CommandSet<Context> {
  readonly #loaded: LoadedCommand<Context>[] = [];
  readonly #isHost: () => boolean;

  /** A command takes the place of an earlier one of the same name. */
  constructor(
    commands: readonly CommandDefinition<Context>[],
    players: () => readonly string[],
    isHost: () => boolean,
  ) {
    this.#isHost = isHost;
    for (const command of commands) {
      const title = `chat command ${/\/[^\s'"]+/.exec(command.grammar)?.[0] ?? command.grammar}`;
      const grammar = loadGrammar(`${command.grammar}\n${textRule}`, {
        name: title,
        words: { player: players },
        ignoreCase: true,
        wholeWords: true,
      });
      const names = grammar.complete("").map(({ text }) => text);
      if (names.length === 0 || !names.every((name) => /^\/[^\s/]+$/.test(name))) {
        throw new SyntaxError(`${title}: its first rule must start with a terminal such as '/laps'`);
      }
      const earlier = this.#loaded.findIndex((other) => other.names[0] === names[0]);
      this.#loaded[earlier < 0 ? this.#loaded.length : earlier] = { command, grammar, names };
    }
  }

  summaries(): CommandSummary[] {
    return this.#allowed().map(({ command, names }) => ({
      name: names[0]!,
      usage: usageOf(command),
      help: command.help,
    }));
  }

  complete(line: string): Completion[] {
    if (!line.startsWith("/")) return [];
    return this.#allowed().flatMap(({ grammar }) => grammar.complete(line));
  }

  run(line: string, context: Context): { problem?: CommandProblem; reply?: string | void } {
    const typed = line.trim().split(/\s/, 1)[0]!;
    const isTyped = (name: string): boolean => name.toLowerCase() === typed.toLowerCase();
    const found = this.#loaded.findLast(({ names }) => names.some(isTyped));
    if (!found) return { problem: { kind: "unknown-command", name: typed } };
    const { command, grammar, names } = found;
    const name = names.find(isTyped)!;
    if (command.hostOnly && !this.#isHost()) return { problem: { kind: "host-only", name } };
    let reply: string | void = undefined;
    const result = grammar.run(line, { [name]: (args) => void (reply = command.run(args, context)) });
    return result.ok
      ? { reply }
      : { problem: { kind: "syntax", mismatch: result.error, usage: usageOf(command) } };
  }

  #allowed(): LoadedCommand<Context>[] {
    return this.#loaded.filter(({ command }) => !command.hostOnly || this.#isHost());
  }
}

/** Throws if a command's grammar is faulty. */
export function verifyCommands<Context>(commands: readonly CommandDefinition<Context>[]): void {
  new CommandSet(
    commands,
    () => [],
    () => true,
  );
}
