import { verifySignature, type Identity } from "./keys.ts";

/** Shows that its sender holds the private key of `id`. */
export interface IdentityProof {
  id: string;
  signature: string;
}

// The prefix keeps a proof from passing for a signature on anything else.
const statement = (challenge: string): string => `paddock identity proof 1\n${challenge}`;

/** `challenge` must be new each time and name its purpose, or the proof could be replayed. */
export async function proveIdentity(identity: Identity, challenge: string): Promise<IdentityProof> {
  return { id: identity.id, signature: await identity.sign(statement(challenge)) };
}

/** The identity that a proof from another machine establishes, or `undefined` if it does not hold. */
export async function checkIdentityProof(proof: unknown, challenge: string): Promise<string | undefined> {
  const { id, signature } = Object(proof) as Partial<IdentityProof>;
  return (await verifySignature(id, statement(challenge), signature)) ? id : undefined;
}
