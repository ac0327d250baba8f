/** Whether a path from the root is Python or JavaScript in the plugins' folder, a helper that they import too. */
export function isPluginCode(path: string): boolean {
  return /^\.dotstop_extensions\/.*\.(py|[cm]?js)$/.test(path);
}
