import { useEffect } from "react";
import { useLocation } from "wouter";
import { api, useMe } from "../api";
import { t } from "../i18n";
import { basePath } from "../shell";
import { observable, readStored, writeStored } from "../state";
import { errorMessage } from "../ui";
import { askPermission } from "./preferences";

/** Whether this browser takes pushes. */
export const isPushOn = observable(false);

const worker = (): Promise<ServiceWorkerRegistration> =>
  navigator.serviceWorker.register(`${basePath}/service-worker.js`).then(() => navigator.serviceWorker.ready);

export async function setPush(isOn: boolean, myId: string): Promise<void> {
  if (isSecureContext && !("PushManager" in window)) {
    throw new Error(
      t(
        "This browser takes no pushes. On an iPhone or iPad, first choose Share, then Add to Home Screen, and open Porch from there.",
      ),
    );
  }
  if (isOn) await askPermission();
  await (isOn ? subscribe() : unsubscribe());
  writeStored(`push:${myId}`, isOn ? "on" : null);
  isPushOn.set(isOn);
}

/** Opens what a tapped notification is about. It also tells the server of this browser again, which a new sign-in needs. */
export function usePush(): void {
  const [, navigate] = useLocation();
  const myId = useMe().id;
  useEffect(() => {
    isPushOn.set(false);
    if (!navigator.serviceWorker) return;
    const open = ({ data }: MessageEvent<{ path: string }>): void => navigate(`/${data.path}`);
    navigator.serviceWorker.addEventListener("message", open);
    if (readStored(`push:${myId}`) && Notification.permission === "granted") {
      // If it fails, the menu shows pushes as off, which is true.
      subscribe().then(
        () => isPushOn.set(true),
        () => {},
      );
    }
    return () => navigator.serviceWorker.removeEventListener("message", open);
  }, [myId, navigate]);
}

async function subscribe(): Promise<void> {
  const [{ pushManager }, { publicKey }] = await Promise.all([worker(), api.get("/push/key")]);
  const ask = (): Promise<PushSubscription> =>
    pushManager.subscribe({ userVisibleOnly: true, applicationServerKey: publicKey });
  // A subscription under another key, as after a fresh install at the same address, stands in the way.
  const subscription = await ask().catch(async (error) => {
    const old = await pushManager.getSubscription();
    if (!old)
      throw new Error(t("The browser could not reach its push service ({error}).", { error: errorMessage(error) }));
    await old.unsubscribe();
    return ask();
  });
  await api.post("/me/push-subscriptions", subscription.toJSON());
}

async function unsubscribe(): Promise<void> {
  const subscription = await (await worker()).pushManager.getSubscription();
  if (!subscription) return;
  await api.delete("/me/push-subscriptions", { endpoint: subscription.endpoint });
  await subscription.unsubscribe();
}
