import { statSync } from "node:fs";

const POLL_MILLISECONDS = 200;

export interface FileWatcher {
  /** Replaces the watched files. Those watched before keep their last known state. */
  watch(files: string[]): void;
  close(): void;
}

function stamp(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "absent";
  }
}

/** Polls, because that also sees editors that save by renaming, files yet to appear, and network drives. */
export function makeFileWatcher(onChange: () => void): FileWatcher {
  let stamps = new Map<string, string>();
  const timer = setInterval(() => {
    const changed = [...stamps].filter(([file, known]) => stamp(file) !== known);
    for (const [file] of changed) stamps.set(file, stamp(file));
    if (changed.length > 0) onChange();
  }, POLL_MILLISECONDS);
  return {
    watch: (files) => void (stamps = new Map(files.map((file) => [file, stamps.get(file) ?? stamp(file)]))),
    close: () => clearInterval(timer),
  };
}
