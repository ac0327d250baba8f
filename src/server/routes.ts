import { FILE_ROUTES } from "./files/routes.ts";
import type { Route } from "./route.ts";

export const ROUTES: readonly Route[] = [...FILE_ROUTES];
