import type { ReactNode } from "react";
import { useSignInOptions } from "../auth/use-sign-in-options";
import { tx } from "../i18n";
import { Notice } from "../ui";

/** Shown only while the install has no admin. */
export function SetupLinkNeeded(): ReactNode {
  return (
    useSignInOptions().data?.needsSetup && (
      <Notice tone="accent">
        {tx("Porch has no admin yet. Open the setup link that {code} printed when it started.", {
          code: <code>porch serve</code>,
        })}
      </Notice>
    )
  );
}
