export { verifySignature, type Identity } from "./keys.ts";
export { checkIdentityProof, proveIdentity, type IdentityProof } from "./proof.ts";
export { loadIdentity, type IdentityOptions } from "./stored-identity.ts";
export { answerIdentityChallenges, verifyPlayer, type VerifyingSession } from "./verify-player.ts";
