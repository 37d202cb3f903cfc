import type { ReactNode } from "react";

export function Logo({ size = 32 }: { size?: number }): ReactNode {
  return <img src="favicon.svg" alt="Porch" width={size} height={size} />;
}
