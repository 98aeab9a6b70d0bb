// The times that shape a session, in milliseconds. An idle link to the host is pinged four times a second.

/** How often a host, or a guest without one, looks at its links and repeats its questions. */
export const TICK = 250;
/** A link that is silent for this long is not relied on, and a guest starts to ask about its host. */
export const SUSPECT_AFTER = 1000;
/** From now on a guest follows an heir that has taken over. */
export const FOLLOW_AFTER = 1500;
/** From now on an heir takes over. */
export const REPLACE_AFTER = 2200;
/** From now on the game is told of the outage. */
export const INTERRUPTED_AFTER = 3000;
/** Covers an outage of 30 seconds, and finding each other again after it. */
export const SEAT_KEPT_FOR = 40_000;
/** A page that closes during a game may be reloading, so its seats wait this long. */
export const RELOAD_WAIT = 10_000;
/** After that its players have left, but get their ids back if they return within this time. */
export const IDS_KEPT_FOR = 60_000;
export const JOIN_KEY_LIFETIME = 45_000;
/** How long a host that has handed over goes on introducing its guests to the heir. */
export const INTRODUCE_FOR = 3000;
