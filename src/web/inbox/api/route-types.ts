import type { apiRoutes } from "../../../routes";

type Intersection<Each> = (Each extends unknown ? (each: Each) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** Elysia's record of every route under `/api/v1`, as a tree of path segments. */
type Tree = Intersection<(typeof apiRoutes)[number]["~Routes"]>["api"]["v1"];

/** A segment leads to the branch of its own name, or else to any parameter. */
type Branch<Node, Segment> = Segment extends keyof Node
  ? Node[Segment]
  : Intersection<Node[Extract<keyof Node, `:${string}`>]>;
type Leaf<Node, Path> = Path extends `${infer Segment}/${infer Rest}`
  ? Leaf<Branch<Node, Segment>, Rest>
  : Branch<Node, Path>;

export type Method = "get" | "post" | "put" | "patch" | "delete";

type Route<Verb extends Method, Path> = Path extends `/${infer Rest}`
  ? Leaf<Tree, Rest> extends Record<Verb, infer Found>
    ? Found
    : never
  : never;

/** `Path` if the server has such a route, and otherwise a type that says so in the compiler's error. */
export type Known<Verb extends Method, Path> = [Route<Verb, Path>] extends [never] ? "No such route" : Path;

export type BodyOf<Verb extends Method, Path> = Route<Verb, Path> extends { body: infer Body } ? Loosely<Body> : never;
export type QueryOf<Path> =
  Route<"get", Path> extends { query: infer Query }
    ? { [Name in keyof Query]?: string | number | boolean | null }
    : never;
export type AnswerOf<Verb extends Method, Path> =
  Route<Verb, Path> extends { response: infer ByStatus } ? ByStatus[Extract<keyof ByStatus, 200 | 201>] : never;

/** Elysia knows a body as it is once parsed, when its defaults are filled in, so a sender may leave any field out. */
type Loosely<Body> = Body extends unknown[]
  ? Body
  : Body extends object
    ? { [Name in keyof Body]?: Loosely<Body[Name]> }
    : Body;
