import { type RefObject, useLayoutEffect, useMemo, useRef, useState } from "react";

const NEAR_BOTTOM_PX = 48;

interface Scroll {
  scroller: RefObject<HTMLDivElement | null>;
  atBottom: boolean;
  toBottom: () => void;
  reveal: (element: HTMLElement) => void;
}

/**
 * Keeps the reader's place while content comes and goes: at the bottom if they were there, and otherwise on the message
 * at the top of the view. Safari has no scroll anchoring of its own.
 */
export function useScroll(followsBottom: boolean): Scroll {
  const scroller = useRef<HTMLDivElement>(null);
  const [atBottom, setAtBottom] = useState(true);

  const keeper = useMemo(() => {
    const place = { follows: true, pinned: true, top: 0, anchor: undefined as HTMLElement | undefined, offset: 0 };
    let size = "";

    function note(view: HTMLElement, moved: boolean): void {
      const isNear = view.scrollHeight - view.scrollTop - view.clientHeight < NEAR_BOTTOM_PX;
      // Content may have grown since a scroll of our own, so only a move upward lets go of the bottom.
      place.pinned = place.follows && (isNear || (place.pinned && !moved && view.scrollTop >= place.top));
      place.top = view.scrollTop;
      place.anchor = [...view.querySelectorAll<HTMLElement>("[data-message]")].find(
        (one) => one.offsetTop >= place.top,
      );
      place.offset = (place.anchor?.offsetTop ?? 0) - place.top;
      setAtBottom(place.pinned);
    }

    function restore(view: HTMLElement): void {
      // The reader has scrolled up, and its event is yet to come. While it resizes a view, a browser scrolls it too.
      const isHigher = view.scrollTop < Math.min(place.top, view.scrollHeight - view.clientHeight) - 1;
      if (isHigher && size === sizeOf(view)) place.pinned = false;
      size = sizeOf(view);
      if (place.pinned) view.scrollTop = view.scrollHeight;
      else if (place.anchor?.isConnected) {
        const top = place.anchor.offsetTop - place.offset;
        // Setting it at all would stop a flick on a phone.
        if (Math.abs(top - view.scrollTop) > 1) view.scrollTop = top;
      }
      place.top = view.scrollTop;
    }

    return {
      place,
      attach(view: HTMLElement): () => void {
        const onScroll = (): void => (size === sizeOf(view) ? note(view, false) : restore(view));
        const sizes = new ResizeObserver(() => restore(view));
        for (const element of [view, ...view.children]) sizes.observe(element);
        view.addEventListener("scroll", onScroll, { passive: true });
        return () => {
          sizes.disconnect();
          view.removeEventListener("scroll", onScroll);
        };
      },
      toBottom(): void {
        if (!scroller.current) return;
        scroller.current.scrollTop = scroller.current.scrollHeight;
        note(scroller.current, true);
      },
      reveal(element: HTMLElement): void {
        if (!scroller.current) return;
        scroller.current.scrollTop = element.offsetTop - scroller.current.clientHeight / 3;
        note(scroller.current, true);
      },
    };
  }, []);

  useLayoutEffect(() => {
    keeper.place.follows = followsBottom;
  }, [keeper, followsBottom]);
  useLayoutEffect(() => (scroller.current ? keeper.attach(scroller.current) : undefined), [keeper]);
  return { scroller, atBottom, toBottom: keeper.toBottom, reveal: keeper.reveal };
}

function sizeOf(view: HTMLElement): string {
  return `${view.offsetWidth} ${view.offsetHeight}`;
}
