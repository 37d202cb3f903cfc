import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import { Button, useAction } from "../ui";

interface LoadMoreProps {
  label: string;
  /** Changes when a page has arrived, so that the next is loaded if the edge is still in view. */
  position: string | undefined;
  load: () => Promise<void>;
}

/** The end of what is loaded. It loads more as it comes into view, and is a button for when that failed. */
export function LoadMore({ label, position, load }: LoadMoreProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const { run, pending } = useAction(load);
  const onNear = useEffectEvent(() => run());

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new observer reports at once
  useEffect(() => {
    if (!element.current) return;
    const options = { root: element.current.closest(".timeline-scroller"), rootMargin: "400px" };
    const observer = new IntersectionObserver((entries) => entries.at(-1)?.isIntersecting && onNear(), options);
    observer.observe(element.current);
    return () => observer.disconnect();
  }, [position]);

  return (
    <div ref={element} className="timeline-edge">
      <Button size="sm" variant="ghost" pending={pending} onClick={() => run()}>
        {label}
      </Button>
    </div>
  );
}
