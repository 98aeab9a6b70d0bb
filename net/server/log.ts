export const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;

/** How much an event in the log matters. */
export type LogLevel = (typeof LOG_LEVELS)[number];

/** Receives what a server reports: the name of an event, such as "lobby-hosted", and facts about it. */
export type Log = (level: LogLevel, event: string, fields?: Record<string, unknown>) => void;

/** Writes one JSON object a line to standard output. What players typed stays inside its string. */
export function jsonLog(least: LogLevel = "info"): Log {
  return (level, event, fields) => {
    if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(least)) return;
    const line = JSON.stringify({ time: new Date().toISOString(), level, event, ...fields });
    // JSON lets through characters that a terminal obeys, or that reorder the line.
    console.log(
      line.replace(
        /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
        (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
      ),
    );
  };
}
