import { Signpost } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState, LinkButton } from "../ui";

export function NotFound(): ReactNode {
  return (
    <EmptyState icon={Signpost} title="Nothing here" action={<LinkButton href="/inbox">Go to the inbox</LinkButton>}>
      The address may be mistyped, or what it led to is gone.
    </EmptyState>
  );
}
