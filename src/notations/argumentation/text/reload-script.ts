/** How an open page learns of a new build. A page on disk cannot fetch, but it can load a script from beside it. */
export interface Reload {
  /** The name of that script. */
  readonly file: string;
  /** Differs between builds that differ. */
  readonly stamp: string;
}

const POLL_MS = 400;

export const EARLIER_STAMP = /^suretyBuilt\(/;

export function stampScript(stamp: string): string {
  return `suretyBuilt(${JSON.stringify(stamp)});\n`;
}

/** Reloads at most once for each stamp, so that a stamp that never matches the page cannot cause a loop. */
export function pollingScript({ file, stamp }: Reload): string {
  return `window.suretyBuilt = (stamp) => {
  if (stamp === ${JSON.stringify(stamp)}) history.replaceState(null, "");
  else if (stamp !== history.state) {
    history.replaceState(stamp, "");
    location.reload();
  }
};
(function poll() {
  const script = document.createElement("script");
  script.src = "./${encodeURIComponent(file)}?" + Date.now();
  script.onload = script.onerror = () => {
    script.remove();
    setTimeout(poll, ${POLL_MS});
  };
  document.head.append(script);
})();`;
}
