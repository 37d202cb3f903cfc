import { type Store, unreadCount } from "../chat/state";

/** Marks the tab's title while a reply is unread, and plays a sound for each if the application wants one. */
export function callAttention(store: Store, signal: AbortSignal): void {
  let mark = "";
  const setMark = (count: number): void => {
    const next = count > 0 ? `(${count}) ` : "";
    if (next === mark) return;
    // The page may have set another title meanwhile.
    document.title = next + (document.title.startsWith(mark) ? document.title.slice(mark.length) : document.title);
    mark = next;
  };
  store.subscribe((state, before) => {
    const count = state.open && !document.hidden ? 0 : unreadCount(state);
    setMark(count);
    const isLive = state.conversation && state.conversation.id === before.conversation?.id;
    if (isLive && count > unreadCount(before) && state.settings?.appearance.sound) chime();
  }, signal);
  signal.addEventListener("abort", () => setMark(0));
}

/** Browsers keep a page silent until its first click or key. */
function chime(): void {
  if (navigator.userActivation?.hasBeenActive === false) return;
  const audio = new AudioContext();
  const tone = new OscillatorNode(audio, { frequency: 880 });
  const volume = new GainNode(audio);
  volume.gain.setValueAtTime(0.15, 0).exponentialRampToValueAtTime(0.001, 0.5);
  tone.connect(volume).connect(audio.destination);
  tone.onended = () => audio.close();
  tone.start();
  tone.stop(0.5);
}
