import { createSignal } from "solid-js";
import { ProfileCache, type Profile } from "./profile-cache.ts";
import { SharedRequests } from "./shared-requests.ts";

/** What `createProfiles` takes. */
export interface ProfilesOptions<P extends Profile> {
  /** Fetches one profile from the game's own service; `undefined` if there is no such player. */
  load(id: string): Promise<P | undefined>;
  /** Fetches a player's friends, in as much detail as the service gives. */
  loadFriends?(id: string): Promise<readonly P[]>;
  /** How many profiles are cached, apart from the persistent ones and the visited one. 100 by default. */
  capacity?: number;
}

/** A cache of profiles. Every read is reactive, and counts as a use of the profile. */
export interface Profiles<P extends Profile> {
  /** A profile that is already here. It loads nothing. */
  get(id: string): P | undefined;
  /** Whether a profile is kept for good, is cached, or is not here. */
  placeOf(id: string): "persistent" | "cached" | undefined;
  /** The whole list, or `undefined` before it is loaded and after one of the friends has been evicted. */
  friendsOf(id: string): P[] | undefined;
  /** The profile that a screen is showing. */
  visited(): P | undefined;
  /** Merges a profile into what is known; fields that it leaves out are kept. */
  add(profile: P, options?: { persistent?: boolean }): P;
  /** Lets a persistent profile be evicted like any other. */
  moveToCache(id: string): void;
  /** Forgets a profile, and any answer that is still on its way for it. */
  remove(id: string): void;
  /** Forgets every persistent profile, as when the player signs out. */
  clearPersistent(): void;
  /** Makes room for at least this many, such as a page of search results, and returns the capacity. */
  reserve(capacity: number): number;
  /** Calls the loader, unless its answer for this player is still here or on its way. */
  load(id: string, options?: { refresh?: boolean }): Promise<P | undefined>;
  /** The same for a friend list. The cache grows if the list needs it. */
  loadFriends(id: string, options?: { refresh?: boolean; persistent?: boolean }): Promise<P[]>;
  /** Loads a profile and keeps it from eviction until another, or none, is visited. */
  visit(id: string | undefined): Promise<P | undefined>;
}

/**
 * Players' profiles, cached over a loader.
 *
 * @example
 * const profiles = createProfiles({ load: (id) => fetch(`/players/${id}`).then((reply) => reply.json()) });
 */
export function createProfiles<P extends Profile>(options: ProfilesOptions<P>): Profiles<P> {
  const cache = new ProfileCache<P>(options.capacity ?? 100);
  const [track, notify] = createSignal(undefined, { equals: false, ownedWrite: true });
  const read = <T>(value: T): T => (track(), value);
  const changed = <T>(value: T): T => (notify(), value);
  const profileRequests = new SharedRequests<P | undefined>();
  const friendRequests = new SharedRequests<readonly P[]>();

  async function load(id: string, { refresh = false } = {}): Promise<P | undefined> {
    if (!refresh && cache.isLoaded(id)) return cache.get(id);
    const answer = await profileRequests.share(id, () => options.load(id));
    if (!answer) return undefined;
    if (answer.value && answer.value.id !== id) {
      throw new Error(`The profile loader was asked for "${id}" and gave ${JSON.stringify(answer.value.id)}`);
    }
    if (answer.value) return changed(cache.addLoaded(answer.value));
    changed(cache.remove(id));
    return undefined;
  }

  async function loadFriends(id: string, { refresh = false, persistent = false } = {}): Promise<P[]> {
    if (!options.loadFriends)
      throw new Error("loadFriends() needs the option loadFriends of createProfiles()");
    const owner = cache.get(id) ?? (await load(id));
    if (!owner) return [];
    const friends =
      (refresh ? undefined : cache.friendsOf(id)) ??
      (await friendRequests.share(id, () => options.loadFriends!(id)))?.value;
    return friends ? changed(cache.setFriends(owner, friends, persistent)) : [];
  }

  function remove(id: string): void {
    profileRequests.abandon(id);
    friendRequests.abandon(id);
    changed(cache.remove(id));
  }

  return {
    get: (id) => read(cache.get(id)),
    placeOf: (id) => read(cache.placeOf(id)),
    friendsOf: (id) => read(cache.friendsOf(id)),
    visited: () => read(cache.visited === undefined ? undefined : cache.get(cache.visited)),
    add: (profile, { persistent = false } = {}) => changed(cache.add(profile, persistent)),
    moveToCache: (id) => changed(cache.moveToCache(id)),
    remove,
    clearPersistent: () => cache.persistentIds().forEach(remove),
    reserve: (capacity) => cache.reserve(capacity),
    load,
    loadFriends,
    async visit(id) {
      changed(cache.visit(id));
      return id === undefined ? undefined : load(id);
    },
  };
}
