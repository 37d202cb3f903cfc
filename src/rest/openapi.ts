import * as z from "zod";
import { anybody } from "../http/access";
import { describeApi } from "../http/openapi";
import { type Door, type Route, route } from "../http/route";

export function openApiRoute(doors: () => Door[]): Route {
  let document: object | undefined;
  return route({
    method: "GET",
    path: "/api/openapi.json",
    summary: "This document",
    access: anybody,
    response: z.unknown(),
    handle({ site }) {
      document ??= describeApi(doors(), site.url);
      return document;
    },
  });
}
