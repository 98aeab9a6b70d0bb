// The numbers that shape the protocol's behaviour. Times are in milliseconds and sizes in bytes.

// Round trips

export const FIRST_ROUND_TRIP = 500;
/** Covers a receiver that acknowledges once a frame, before the variance has shown it. */
export const MIN_RESEND_MARGIN = 10;
/** The lowest round trip is remembered for one to two periods, so that a new route is noticed. */
export const BASE_PERIOD = 5000;
/** A period also lasts this many samples, or a full queue that drops most pings would pass for a new route. */
export const BASE_SAMPLES = 64;

// Loss and recovery

/** Probes slow down only this far: a link that loses much needs many tries before its timeout. */
export const MAX_PROBE_GAP = 200;
/** What the link resends by itself gets this much longer, in case its acknowledgement or the link was lost. */
export const ASSURED_PATIENCE = 1000;
/** The statistics count a missing acknowledgement as a loss after this long, at the least. */
export const MIN_LOSS_DELAY = 250;
export const LOSS_CHECK_INTERVAL = 32;
export const MAX_UNCONFIRMED = 4096;
export const LOSS_PERIOD = 1000;
export const LOSS_SAMPLES = 16;
/** After this long, a second copy of an acknowledgement would only spoil a round-trip estimate. */
export const ACKNOWLEDGEMENT_LIFE = 100;

// Repeats

/** The largest command that is repeated. */
export const SMALL_MESSAGE = 512;
/** Copies closer than this tend to be lost together. */
export const MIN_REPEAT_GAP = 4;
/** How long each repeat waits for a datagram to ride in. */
export const FIRST_REPEAT_GAP = 5;
export const SECOND_REPEAT_GAP = 20;
/** A queue that stands for this long, and shows in this many round trips, is no hiccup of the receiver. */
export const LASTING_QUEUE = 300;
export const LASTING_QUEUE_SAMPLES = 8;
/** Repeats go on for this long after the last loss, and stay off for as long after a lasting queue. */
export const REPEAT_MEMORY = 10_000;
/** Below this loss, a second repeat would save too few messages to be worth its bytes. */
export const RARE_LOSS = 0.02;
/** The time between two sweeps, as a share of the silence so far, which keeps their rate of bytes constant. */
export const SWEEP_SPACING = 0.08;
/** A longer silence is an outage and no burst, and is left to probes. */
export const MAX_SILENCE = 1500;
/** In the long run, repeats take at most this many times the bytes of the messages themselves. */
export const REPEAT_SHARE = 2.1;
/** How much of that may be saved up. With a debt of the same size, only sweeps go on. */
export const MAX_REPEAT_CREDIT = 2048;
/** Sweeps stop at this debt, or when they have used `repeatBandwidth` for this long ahead. */
export const MAX_REPEAT_DEBT = 65_536;
export const MAX_REPEAT_LOAN = 2000;
/**
 * After a few losses SCTP allows under 5 kB in flight, and if all of that is lost it sends nothing for 400 ms or
 * more. So on a link with congestion control, a silence stops repeats this many bytes after the last acknowledgement.
 */
export const SILENT_BYTES = 600;

// Congestion. Windows are in datagrams, and growth is a share of the window each round trip.

export const MIN_WINDOW = 2;
export const HARMLESS_WINDOW = 4;
export const FIRST_WINDOW = 10;
export const RANDOM_LOSS_WINDOW = 32;
export const MAX_WINDOW = 2048;
/** A channel with less than this in flight may pass the window by as much with small messages, so that it does not wait for a busy one. */
export const QUIET_LANE_ALLOWANCE = 2;
export const FIRST_GROWTH = 0.35;
export const CLEAR_GROWTH = 0.12;
export const CAUTIOUS_GROWTH = 0.02;
/** Rounds with no loss before the window grows fast again. */
export const CAUTIOUS_ROUNDS = 8;
/** The window keeps the queue on the way this short, since every other message has to wait in it. */
export const TARGET_QUEUE = 8;
/** A longer queue means an overloaded link: repeats stop, and with loss the throttle closes. */
export const MAX_QUEUE = 25;
/** Loss that is this far above the link's own is of our making. */
export const EXCESS_LOSS = 0.12;
/** About how many datagrams those shares of loss remember. */
export const LOSS_MEMORY = 48;

// The throttle and bandwidth limits

export const THROTTLE_SCALE = 32;
/** Shares no factor with the scale, so that the dropped messages are spread out. */
export const THROTTLE_STRIDE = 7;
/** An unreliable message that a bandwidth limit has delayed this long closes the throttle. */
export const STALE_AFTER = 200;
/** So many unanswered probes close it too: unreliable messages may be crowding them out. */
export const PROBES_BEFORE_THROTTLING = 8;
/** A throttle that has begun to close needs more round trips to go by than pings usually give. */
export const EAGER_PING_INTERVAL = 50;
/** Unused bandwidth is saved up for this long, which covers a host that is serviced once a frame. */
export const BURST_TIME = 100;
/** The least time between two announcements of each peer's share of the incoming bandwidth. */
export const SHARE_INTERVAL = 1000;
/** How soon a link that held us back is asked again if nobody calls `resume`. */
export const HELD_BACK_RETRY = 10;

// Liveness

export const PING_INTERVAL = 500;
/** Being serviced this much too late means that our own timers were stopped. */
export const STALL = 500;
export const STALL_GRACE = 1000;
export const MIN_STALL_CHANCES = 4;
/** Nothing acknowledges a peer's last datagram, so it is sent several times instead. */
export const GOODBYE_COPIES = 3;

// Bounds on memory

/** The most reliable commands between a channel's oldest unacknowledged one and its newest. */
export const MAX_SPAN = 4096;
/** Bounds a queue of tiny messages, whose bookkeeping outweighs their bytes. */
export const MAX_QUEUED_ITEMS = 1_048_576;
/** Acknowledgements that may wait for the next service. */
export const MAX_OWED = 32_768;
/** What keeping one piece costs besides its bytes, so that a flood of empty ones is bounded too. */
export const PIECE_OVERHEAD = 256;
/** The share of the incoming budget for commands that came before their turn. */
export const EARLY_SHARE = 0.125;
/** The share of a receiver's budget that half-sent messages may take; the rest is for bookkeeping. */
export const BEGUN_SHARE = 0.625;
/** Unreliable messages that may be incomplete at one time, beyond one a channel. */
export const MAX_PARTIAL = 16;
export const UNSEQUENCED_WINDOW = 1024;
/** Refusals are not reported while this many events wait, so a flood of them takes no memory. */
export const MAX_REFUSALS = 256;
