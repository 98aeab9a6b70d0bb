import * as net from "../../../net/index.ts";

export { net };

/** Every connection that the page has made, held weakly so that a leak shows. */
export const connections: WeakRef<RTCPeerConnection>[] = [];

globalThis.RTCPeerConnection = new Proxy(RTCPeerConnection, {
  construct(target, args) {
    const connection = new target(...args);
    connections.push(new WeakRef(connection));
    return connection;
  },
});

export const player = { heard: [] as unknown[] } as {
  directory: net.Directory;
  session: net.Session;
  heard: unknown[];
};

export function adopt(session: net.Session): net.Session["lobby"] {
  player.session = session;
  session.on("chat", (text, from) => player.heard.push(`${from.name}: ${text}`));
  return session.lobby;
}

export function view() {
  const { players, host, me, path, state, status } = player.session;
  return {
    names: players.map(({ name }) => name),
    host: host.name,
    id: me.id,
    path,
    state,
    status,
    heard: player.heard,
  };
}
