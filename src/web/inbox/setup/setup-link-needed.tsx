import type { ReactNode } from "react";
import { useSignInOptions } from "../auth/use-sign-in-options";
import { Notice } from "../ui";

/** Shown only while the install has no admin. */
export function SetupLinkNeeded(): ReactNode {
  return (
    useSignInOptions().data?.needsSetup && (
      <Notice tone="accent">
        Porch has no admin yet. Open the setup link that <code>porch serve</code> printed when it started.
      </Notice>
    )
  );
}
