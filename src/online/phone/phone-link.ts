/** The link that makes a phone a controller. The code is in the fragment, so that it reaches no server's log. */
export function phoneLink(code: string, pageUrl: string | URL = location.href): string {
  return new URL(`#phone=${code}`, new URL(pageUrl, location.href)).href;
}

/**
 * The code in a link from `<PhoneInvite>`: by default, in the address that this page was opened with.
 * @example <Paddock start={phoneCode() ? Controller : MainMenu} />
 */
export function phoneCode(link: string = location.href): string | undefined {
  return /[#&]phone=(\w+)/.exec(link)?.[1];
}
