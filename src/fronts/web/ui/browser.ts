/** A browser may refuse storage to a page on disk. A choice then lasts for the visit. */
export function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
