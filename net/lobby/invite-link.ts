/** A link to the game that carries a lobby's code, in the fragment so that it reaches no server's log. */
export function inviteLink(code: string, pageUrl: string | URL = location.href): string {
  return new URL(`#lobby=${code}`, pageUrl).href;
}

/** The code in an invite link. By default, in the address that this page was opened with. */
export function inviteCode(link: string = location.href): string | undefined {
  return /[#&]lobby=(\w+)/.exec(link)?.[1];
}
