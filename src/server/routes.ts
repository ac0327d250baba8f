import { DESIGNER_ROUTES } from "./designer/routes.ts";
import { FILE_ROUTES } from "./files/routes.ts";
import type { Route } from "./route.ts";

export const ROUTES: readonly Route[] = [...FILE_ROUTES, ...DESIGNER_ROUTES];
