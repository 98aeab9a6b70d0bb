/** The least a profile has. A game adds its own fields, optional where they are fetched apart. */
export interface Profile {
  /** Names the player, as the loader knows them. */
  id: string;
}

interface Entry<P> {
  profile: P;
  persistent: boolean;
  /** From the loader, rather than the few fields of a friend list or a search. */
  loaded?: boolean;
  /** Present only while every one of them is here too. */
  friends?: readonly string[];
}

/** Persistent profiles, and a bounded cache of others from which the least recently used goes first. */
export class ProfileCache<P extends Profile> {
  /** In order of use, oldest first. */
  readonly #entries = new Map<string, Entry<P>>();
  #capacity = 0;
  #visited: string | undefined;

  constructor(capacity: number) {
    this.reserve(capacity);
  }

  get visited(): string | undefined {
    return this.#visited;
  }

  get(id: string): P | undefined {
    return this.#use(id)?.profile;
  }

  placeOf(id: string): "persistent" | "cached" | undefined {
    const entry = this.#use(id);
    return entry && (entry.persistent ? "persistent" : "cached");
  }

  friendsOf(id: string): P[] | undefined {
    return this.#use(id)?.friends?.map((friend) => this.get(friend)!);
  }

  add(profile: P, persistent: boolean): P {
    const merged = this.#merge(profile, persistent);
    this.#evict();
    return merged;
  }

  addLoaded(profile: P): P {
    const merged = this.add(profile, false);
    this.#entries.get(profile.id)!.loaded = true;
    return merged;
  }

  isLoaded(id: string): boolean {
    return this.#use(id)?.loaded ?? false;
  }

  setFriends(owner: P, friends: readonly P[], persistent: boolean): P[] {
    friends.forEach(requireId);
    const ids = [...new Set(friends.map((friend) => friend.id))];
    // A list that did not fit beside its owner would evict itself.
    if (!persistent) this.reserve(ids.length + 1);
    for (const friend of friends) this.#merge(friend, persistent);
    if (!this.#use(owner.id)) this.#merge(owner, false);
    this.#entries.get(owner.id)!.friends = ids;
    this.#evict();
    return ids.map((id) => this.get(id)!);
  }

  moveToCache(id: string): void {
    const entry = this.#use(id);
    if (entry) entry.persistent = false;
    this.#evict();
  }

  remove(id: string): void {
    this.#entries.delete(id);
    if (this.#visited === id) this.#visited = undefined;
    for (const entry of this.#entries.values()) if (entry.friends?.includes(id)) delete entry.friends;
  }

  persistentIds(): string[] {
    return [...this.#entries].filter(([, entry]) => entry.persistent).map(([id]) => id);
  }

  reserve(capacity: number): number {
    if (!Number.isInteger(capacity) || capacity < 1) {
      throw new RangeError(`A profile cache holds a whole number of profiles, at least 1, not ${capacity}`);
    }
    return (this.#capacity = Math.max(this.#capacity, capacity));
  }

  visit(id: string | undefined): void {
    if (this.#visited !== undefined) this.#use(this.#visited);
    this.#visited = id;
    this.#evict();
  }

  #use(id: string): Entry<P> | undefined {
    const entry = this.#entries.get(id);
    if (entry && this.#entries.delete(id)) this.#entries.set(id, entry);
    return entry;
  }

  #merge(profile: P, persistent: boolean): P {
    requireId(profile);
    const entry: Entry<P> = this.#use(profile.id) ?? { profile, persistent };
    const known = Object.entries(profile).filter(([, value]) => value !== undefined);
    entry.profile = { ...entry.profile, ...Object.fromEntries(known) };
    entry.persistent ||= persistent;
    this.#entries.set(profile.id, entry);
    return entry.profile;
  }

  #evict(): void {
    const cached = [...this.#entries].filter(([id, entry]) => !entry.persistent && id !== this.#visited);
    for (const [id] of cached.slice(0, -this.#capacity)) this.remove(id);
  }
}

function requireId(profile: Profile): void {
  if (typeof profile?.id !== "string")
    throw new TypeError(`A profile's id must be a string, not ${typeof profile?.id}`);
}
