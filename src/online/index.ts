export type { Profile } from "./profile-cache.ts";
export { createProfiles, type Profiles, type ProfilesOptions } from "./profiles.ts";
