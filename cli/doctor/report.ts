export interface Finding {
  level: "ok" | "warning" | "problem";
  text: string;
  fix?: string;
}

export type Ability = "lobbies" | "carrying" | "stun" | "turn";

/** What was found out about one server. */
export interface Checkup {
  title: string;
  findings: Finding[];
  abilities: Ability[];
}

export const ok = (text: string): Finding => ({ level: "ok", text });
export const warning = (text: string, fix: string): Finding => ({ level: "warning", text, fix });
export const problem = (text: string, fix: string): Finding => ({ level: "problem", text, fix });

export const hasProblem = ({ findings }: Checkup): boolean =>
  findings.some(({ level }) => level === "problem");

export const isLoopback = (host: string): boolean => /^(localhost$|127\.|\[?::1\]?$)/.test(host);

/** A warning, if an HTTPS page could not open this address. */
export function insecureAddress({ protocol, hostname }: URL): Finding[] {
  if (protocol === "wss:" || isLoopback(hostname)) return [];
  return [
    warning(
      "has no TLS, so pages served over HTTPS cannot open it",
      "Put it behind TLS, and use its wss:// address.",
    ),
  ];
}

/** A server's words must not be able to move the terminal's cursor, or pose as a line of the report. */
const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cf}]/gu, " ");

function conclusions(checkups: Checkup[]): string[] {
  const can = (ability: Ability): boolean => checkups.some(({ abilities }) => abilities.includes(ability));
  const lobbies = can("lobbies")
    ? "Players can list and join lobbies."
    : "Nothing here lists lobbies. That takes a working --server or --relay; invitations need neither.";
  if (can("turn")) return [lobbies, "Players on any network can connect, through TURN where they must."];
  if (can("carrying")) {
    const who = can("stun")
      ? "Those who cannot connect directly"
      : "With no STUN server, players on different networks";
    return [lobbies, `${who} play through the lobby server, which adds delay.`];
  }
  return [
    lobbies,
    can("stun")
      ? "Most players can connect. Those behind strict NATs, as on many mobile networks, need a TURN server."
      : "Only players on the same network can connect. Add a STUN server to iceServers, and a TURN server for strict NATs.",
  ];
}

export function formatReport(checkups: Checkup[]): string {
  const sections = checkups.map(({ title, findings }) => [
    title,
    ...findings.flatMap(({ level, text, fix }) => [
      `  ${level.padEnd(9)}${text}`,
      ...(fix ? [`${" ".repeat(11)}${fix}`] : []),
    ]),
  ]);
  return [...sections, conclusions(checkups)].map((lines) => lines.map(printable).join("\n")).join("\n\n");
}
