import { createHmac, randomBytes } from "node:crypto";

/** The STUN and TURN servers that a lobby server names to its clients. */
export interface IceOptions {
  /** Such as "stun:turn.example.com". */
  stun?: string[];
  /** A TURN server, for which each client is given credentials that expire. */
  turn?: {
    /** Such as "turn:turn.example.com" and "turns:turn.example.com:443?transport=tcp". */
    urls: string[];
    /** The `static-auth-secret` of coturn. */
    secret: string;
    /** Seconds that a credential is good for; 3,600 by default. */
    lifetime?: number;
  };
}

export const turnLifetime = ({ turn }: IceOptions): number => turn?.lifetime ?? 3600;

/** A browser that is given one bad URL makes no connection at all, so it is refused here. */
export function checkIceOptions(options: IceOptions): void {
  const { stun = [], turn } = options;
  const hostAndPort = String.raw`([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?`;
  for (const url of stun) {
    if (!new RegExp(`^stuns?:${hostAndPort}$`, "i").test(url))
      throw new RangeError(`"${url}" is no STUN URL; write stun:HOST[:PORT]`);
  }
  if (!turn) return;
  for (const url of turn.urls) {
    if (!new RegExp(String.raw`^turns?:${hostAndPort}(\?transport=(udp|tcp))?$`, "i").test(url)) {
      throw new RangeError(`"${url}" is no TURN URL; write turn:HOST[:PORT][?transport=tcp]`);
    }
  }
  if (turn.urls.length === 0 || !turn.secret) throw new RangeError("TURN needs both a URL and a secret");
  if (!(turnLifetime(options) >= 1))
    throw new RangeError("The lifetime of TURN credentials must be at least 1 second");
}

/** The credentials are those of the TURN REST API: an expiry time, signed with the shared secret. */
export function iceServersFor(options: IceOptions): RTCIceServer[] {
  const { stun = [], turn } = options;
  const servers: RTCIceServer[] = stun.length > 0 ? [{ urls: stun }] : [];
  if (turn) {
    const username = `${Math.floor(Date.now() / 1000 + turnLifetime(options))}:${randomBytes(6).toString("hex")}`;
    servers.push({
      urls: turn.urls,
      username,
      credential: createHmac("sha1", turn.secret).update(username).digest("base64"),
    });
  }
  return servers;
}
