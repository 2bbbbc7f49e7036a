const SCHEME = /^[a-z][a-z\d+.-]*:(?=[^?#])/i;
/** What a path, a query or a fragment may hold. */
const PATH = /^[\w.~!$&'()*+,;=%:@/?-]*$/;
const USER = /^[\w.~!$&'()*+,;=%:-]*$/;
const HOST_AND_PORT = /^(?:[\w.~!$&'()*+,;=%-]*|\[([\da-f:.]{2,45})\])(?::\d*)?$/i;
const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;

/** Whether text is an absolute URI by RFC 3986, with something after its scheme. */
export function isUri(text: string): boolean {
  const scheme = SCHEME.exec(text)?.[0];
  if (!scheme || BROKEN_ESCAPE.test(text)) return false;
  const rest = text.slice(scheme.length);
  const authority = /^\/\/[^/?#]*/.exec(rest)?.[0] ?? '';
  return isAuthority(authority.slice(2)) && PATH.test(rest.slice(authority.length).replace('#', ''));
}

function isAuthority(authority: string): boolean {
  const at = authority.indexOf('@');
  const host = HOST_AND_PORT.exec(authority.slice(at + 1));
  if (!host || !USER.test(authority.slice(0, Math.max(at, 0)))) return false;
  return !host[1] || URL.canParse(`http://[${host[1]}]`);
}
