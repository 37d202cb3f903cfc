import type { ReactNode } from "react";
import { useSignIn } from "./api/me";
import { SignedIn } from "./signed-in";
import { Loaded } from "./ui";

export function App(): ReactNode {
  return <Loaded query={useSignIn()}>{(me) => me && <SignedIn key={me.id} me={me} />}</Loaded>;
}
