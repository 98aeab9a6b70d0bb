import { checkAccount } from "../checks.ts";
import type { LoginCheck, Verdict } from "../core/ports.ts";
import { checkIdentityProof } from "../identity/index.ts";
import { MAX_KICK_REASON } from "../limits.ts";
import { LobbyError } from "../lobby-error.ts";
import type { Login, LoginRequest } from "../types.ts";
import type { MachineSettings } from "./settings.ts";

const MAX_REFUSAL = 16 * MAX_KICK_REASON;

/** What a machine signs to prove its identity. No other session has its address, so a proof is good only once. */
export const joinChallenge = (address: string): string => JSON.stringify(["join", address]);

const hasAccount = (answer: unknown): answer is { account: unknown } =>
  typeof answer === "object" && answer !== null && "account" in answer;

export interface Authentication {
  address: string;
  check: LoginCheck;
  method: MachineSettings["authentication"];
  signal: AbortSignal;
  /** Shows a request to the game. */
  ask(request: LoginRequest): void;
}

function askGame({ check, method, signal, ask }: Authentication, login: Login): unknown {
  const isNewLogin = typeof method === "function" && login.credentials !== undefined;
  if (check.isReturning && !isNewLogin) return true;
  // A guest who took over a guarded lobby without a way to guard it admits no one.
  if (method === "none") return !check.isGuarded;
  if (method !== "pre-login") return method(login);
  return new Promise((resolve) =>
    ask({
      ...login,
      signal,
      accept: (admitted) => resolve(hasAccount(admitted) ? admitted : true),
      reject: (reason) => resolve(typeof reason === "string" && reason),
    }),
  );
}

/** Checks a newcomer's identity, and then asks the game. Never rejects. */
export async function authenticate(authentication: Authentication): Promise<Verdict> {
  const { address, check } = authentication;
  const identity = check.proof ? await checkIdentityProof(check.proof, joinChallenge(address)) : undefined;
  if (identity !== undefined && check.banned.includes(identity) && !check.isReturning)
    return new LobbyError("kicked");
  try {
    const answer = await askGame(authentication, { ...check.login, ...(identity && { identity }) });
    if (answer === true || hasAccount(answer))
      return { identity: identity ?? null, account: answer === true ? null : checkAccount(answer.account) };
    return new LobbyError("rejected", typeof answer === "string" ? answer.slice(0, MAX_REFUSAL) : undefined);
  } catch (error) {
    // Its message is for the host's log, not for a stranger.
    console.error(error);
    return new LobbyError("rejected");
  }
}
