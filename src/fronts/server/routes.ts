import { DESIGNER_ROUTES } from "./designer/routes.ts";
import { EDIT_ROUTES } from "./edits/routes.ts";
import { FILE_ROUTES } from "./files/routes.ts";
import { GSN_ROUTES } from "./gsn/routes.ts";
import { LIVE_ROUTES } from "./live/routes.ts";
import type { Route } from "./route.ts";

export const ROUTES: readonly Route[] = [
  ...FILE_ROUTES,
  ...GSN_ROUTES,
  ...LIVE_ROUTES,
  ...EDIT_ROUTES,
  ...DESIGNER_ROUTES,
  {
    method: "GET",
    path: "/openapi.json",
    summary: "Describe these routes",
    answer: "An OpenAPI 3.1 document",
    token: false,
    handle: async () => (await import("./openapi.ts")).openApiOf(ROUTES),
  },
];
