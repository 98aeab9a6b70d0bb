import { parseArgs } from "node:util";

/** A failure that the user can mend. It is printed without a stack trace. */
export class CommandError extends Error {}

/** A wrong command line. */
export class UsageError extends CommandError {}

export interface Flag {
  help: string;
  /** The placeholder in the help, such as "N". A flag without one is a switch. */
  value?: string;
  default?: string;
  /** The environment variable that stands in when the flag is absent. */
  env?: string;
  /** May be repeated. Its environment variable is split at commas. */
  multiple?: true;
}

type FlagValue<F> = F extends { multiple: true }
  ? string[]
  : F extends { default: string }
    ? string
    : F extends { value: string }
      ? string | undefined
      : boolean;

interface Definition<Flags extends Record<string, Flag>, Operands extends readonly string[]> {
  name: string;
  summary: string;
  /** Placeholders for the required arguments, such as "FILE". */
  operands?: Operands;
  flags?: Flags;
  run(
    flags: { [Name in keyof Flags]: FlagValue<Flags[Name]> },
    operands: { [Index in keyof Operands]: string },
  ): void | Promise<void>;
}

export interface Command {
  name: string;
  summary: string;
  run(args: string[]): Promise<void>;
}

export function defineCommand<
  const Flags extends Record<string, Flag>,
  const Operands extends readonly string[] = [],
>(definition: Definition<Flags, Operands>): Command {
  const { name, summary } = definition;
  const operands: readonly string[] = definition.operands ?? [];
  const flags: Record<string, Flag> = { ...definition.flags, help: { help: "Show this help" } };
  return {
    name,
    summary,
    async run(args) {
      const { values, positionals } = parse(args, flags);
      if (values.help) {
        const usage = ["paddock", name, ...operands, "[options]"].join(" ");
        return console.log(`${summary}\n\nUsage: ${usage}\n\nOptions:\n${describeFlags(flags)}`);
      }
      if (positionals.length < operands.length)
        throw new UsageError(`${operands[positionals.length]} is missing`);
      if (positionals.length > operands.length) {
        throw new UsageError(`unexpected argument "${positionals[operands.length]}"`);
      }
      await definition.run(values as never, positionals as never);
    },
  };
}

function parse(args: string[], flags: Record<string, Flag>) {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, flag]) => [
      name,
      {
        type: flag.value ? "string" : "boolean",
        multiple: !!flag.multiple,
        ...(name === "help" && { short: "h" }),
      } as const,
    ]),
  );
  // Strict parsing would throw Node's own wording, which speaks to programmers.
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(flags, token.name)) throw new UsageError(`unknown option ${token.rawName}`);
    const placeholder = flags[token.name]?.value;
    const lacksValue = token.value === undefined || (!token.inlineValue && token.value.startsWith("--"));
    if (placeholder && lacksValue)
      throw new UsageError(`${token.rawName} needs a value: ${token.rawName} ${placeholder}`);
    if (!placeholder && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`);
  }
  const entries = Object.entries(flags).map(
    ([name, flag]) => [name, values[name] ?? fallback(flag)] as const,
  );
  return { values: Object.fromEntries(entries), positionals };
}

function fallback(flag: Flag): string | string[] | boolean | undefined {
  const text = (flag.env && process.env[flag.env]) || flag.default;
  if (flag.multiple) return text?.split(",").flatMap((item) => item.trim() || []) ?? [];
  return flag.value ? text : text === "true" || text === "1";
}

function describeFlags(flags: Record<string, Flag>): string {
  return twoColumns(
    Object.entries(flags).map(([name, flag]) => {
      const notes = [
        flag.default && `default ${flag.default}`,
        flag.multiple && "repeatable",
        flag.env && `$${flag.env}`,
      ].filter(Boolean);
      return [
        `--${name} ${flag.value ?? ""}`,
        notes.length > 0 ? `${flag.help} (${notes.join("; ")})` : flag.help,
      ];
    }),
  );
}

export function twoColumns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}
