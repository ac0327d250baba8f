export interface Route {
  /** Of a nested report; empty for the case itself. */
  readonly key: string;
  /** Empty for the overview. */
  readonly page: string;
  readonly name: string;
  readonly query: URLSearchParams;
}

export function parseRoute(hash: string): Route {
  const [, key = "", page = "", name = "", query] =
    /^#?(?:\/in\/([^/?]*))?\/?([^/?]*)\/?([^?]*)(.*)$/s.exec(hash) ?? [];
  return { key, page, name: decode(name), query: new URLSearchParams(query) };
}

export function pageHref(key: string, page = ""): string {
  return `#${key && `/in/${key}`}/${page}`;
}

export function claimHref(key: string, name: string): string {
  return pageHref(key, `claim/${encodeURIComponent(name)}`);
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
