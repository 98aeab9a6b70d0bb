const counters = {
  connections_total: "WebSocket connections accepted.",
  messages_total: "Text messages received.",
  lobby_events_total: "Lobbies hosted, joined, taken over and expired.",
  refusals_total: "Requests and connections refused, by reason.",
  dropped_clients_total: "Connections closed by the server, by cause.",
  relay_bytes_total: "Bytes accepted for the relay.",
  relay_dropped_total: "Relayed datagrams dropped, by cause.",
};

const gauges = {
  connections: "Open WebSocket connections.",
  lobbies: "Lobbies with a host, on all instances.",
  instances: "Instances that this one hears, itself included.",
  redis_up: "1 while Redis is connected.",
};

const family = (
  name: string,
  kind: string,
  help: string,
  samples: [label: string, value: number][],
): string =>
  `# HELP ${name} ${help}\n# TYPE ${name} ${kind}\n${samples.map(([label, value]) => `${name}${label} ${value}\n`).join("")}`;

/** Counts, and prints in Prometheus's text format. Labels are the server's own words, never a client's. */
export class Metrics {
  readonly #counts = new Map<keyof typeof counters, Map<string, number>>();

  count(name: keyof typeof counters, kind = "", amount = 1): void {
    const kinds = this.#counts.get(name) ?? new Map<string, number>();
    this.#counts.set(name, kinds.set(kind, (kinds.get(kind) ?? 0) + amount));
  }

  print(readings: Partial<Record<keyof typeof gauges, number>>): string {
    const { user, system } = process.cpuUsage();
    return [
      ...Object.entries(readings).map(([name, value]) =>
        family(`paddock_${name}`, "gauge", gauges[name as keyof typeof gauges], [["", value]]),
      ),
      ...Object.entries(counters).map(([name, help]) => {
        const kinds = [...(this.#counts.get(name as keyof typeof counters) ?? [["", 0] as const])];
        return family(
          `paddock_${name}`,
          "counter",
          help,
          kinds.map(([kind, value]) => [kind && `{kind="${kind}"}`, value]),
        );
      }),
      family("process_resident_memory_bytes", "gauge", "Resident memory.", [["", process.memoryUsage.rss()]]),
      family("process_cpu_seconds_total", "counter", "User and system CPU time.", [
        ["", (user + system) / 1e6],
      ]),
    ].join("");
  }
}
