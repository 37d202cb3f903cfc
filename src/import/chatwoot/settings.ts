import type { Staff } from "../../core/actor";
import { createCannedReply, listCannedReplies } from "../../core/canned-replies/canned-replies";
import { timestamp } from "../../core/clock";
import { createLabel, listLabels } from "../../core/labels/labels";
import { Refusal } from "../../core/refusal";
import { randomSecret } from "../../core/secrets";
import { findUser, findUserByEmail, insertUser } from "../../core/users/users";
import { validate } from "../../core/validate";
import { newCannedReply } from "../../protocol/canned-replies";
import { email } from "../../protocol/fields";
import type { Label } from "../../protocol/labels";
import { newLabel } from "../../protocol/labels";
import { appearance } from "../../protocol/widget";
import { applications, users } from "../../store/schema/accounts";
import { widgetAppearances } from "../../store/schema/widget";
import type { Transaction } from "../../store/writer";
import type { Kind } from "./run";
import { type ImportRun, shortened } from "./run";
import type { ForeignInbox, ForeignMessage } from "./shapes";
import * as shapes from "./shapes";

/** They come without passwords, which Chatwoot does not hand out. */
export async function importStaff(run: ImportRun): Promise<void> {
  const { core, admin } = run;
  for (const agent of await run.api.list("/agents", shapes.agent)) {
    if (!run.isNew("staff", agent.id)) continue;
    await run.attempt("staff", agent.name ?? agent.email ?? agent.id, () =>
      core.writer.commit((tx) => {
        const address = email.safeParse(agent.email).data;
        if (!address) throw new Refusal("bad_request", "They have no valid email address.");
        const known = findUserByEmail(core, address);
        if (known && known.organizationId !== admin.organizationId)
          throw new Refusal("conflict", "Their email has an account in another organization.");
        const name = shortened(agent.name ?? agent.available_name, 100) ?? address;
        const role = agent.role === "administrator" ? "admin" : "operator";
        run.remember(
          tx,
          "staff",
          agent.id,
          known?.id ??
            insertUser(core, tx, {
              organizationId: admin.organizationId,
              email: address,
              name,
              role,
              passwordHash: null,
            }),
        );
      }),
    );
  }
}

/** Someone who has left wrote this. They come as a removed staff member, so that it keeps its author. */
export function authorOf(run: ImportRun, tx: Transaction, sender: ForeignMessage["sender"]): Staff {
  const { core, admin } = run;
  const foreignId = sender?.id ?? "unknown";
  let id = run.idOf("staff", foreignId);
  if (!id) {
    id = run.remember(tx, "staff", foreignId, crypto.randomUUID(), false);
    const [name, now] = [shortened(sender?.name, 100) ?? "Former colleague", timestamp(core.clock)];
    tx.db
      .insert(users)
      .values({ id, organizationId: admin.organizationId, name, role: "operator", createdAt: now, removedAt: now })
      .run();
  }
  return { ...admin, id, name: findUser(core, id)?.name ?? "" };
}

/** Every inbox becomes an application. */
export async function importSites(run: ImportRun): Promise<void> {
  for (const inbox of await run.api.list("/inboxes", shapes.inbox)) {
    run.inboxes.set(inbox.id, inbox);
    if (run.isNew("sites", inbox.id)) await run.core.writer.commit((tx) => insertSite(run, tx, inbox));
  }
}

export function insertSite(run: ImportRun, tx: Transaction, inbox: Partial<ForeignInbox> & { id: number }): string {
  const { core, admin } = run;
  const site = URL.parse(
    /^https?:/i.test(inbox.website_url ?? "") ? (inbox.website_url ?? "") : `https://${inbox.website_url ?? ""}`,
  );
  const id = crypto.randomUUID();
  tx.db
    .insert(applications)
    .values({
      ...{
        id,
        organizationId: admin.organizationId,
        name: shortened(inbox.name, 100) ?? `Inbox ${inbox.id}`,
        sdkCompat: false,
      },
      ...{
        origins: site ? [site.origin] : [],
        identitySecret: inbox.hmac_token ?? randomSecret(),
        createdAt: timestamp(core.clock),
      },
    })
    .run();
  const look = {
    color: inbox.widget_color,
    title: shortened(inbox.welcome_title, 60) ?? null,
    greeting: shortened(inbox.welcome_tagline, 500) ?? null,
  };
  const { data } = appearance.safeParse({ ...look, position: "right" });
  if (data)
    tx.db
      .insert(widgetAppearances)
      .values({ applicationId: id, ...data })
      .run();
  core.directory.refreshAfter(tx);
  return run.remember(tx, "sites", inbox.id, id);
}

/** These two are known by their names, so one that a kill kept from being remembered is found again. */
export async function importLabelsAndReplies(run: ImportRun): Promise<void> {
  const { core, admin } = run;
  const remember = (kind: Kind, foreignId: number, id: string): Promise<string> =>
    core.writer.commit((tx) => run.remember(tx, kind, foreignId, id));
  for (const { id, title, color } of await run.api.list("/labels", shapes.label)) {
    if (!run.isNew("labels", id)) continue;
    await run.attempt("labels", title ?? id, async () => {
      const fields = validate(newLabel, {
        name: shortened(title, 40),
        color: /^#[\da-f]{6}$/i.test(color ?? "") ? color : undefined,
      });
      await remember("labels", id, (labelNamed(run, fields.name) ?? (await createLabel(core, admin, fields))).id);
    });
  }
  for (const { id, short_code: code, content } of await run.api.list("/canned_responses", shapes.cannedResponse)) {
    if (!run.isNew("cannedReplies", id)) continue;
    await run.attempt("cannedReplies", code ?? id, async () => {
      const fields = validate(newCannedReply, { shortcut: code?.replace(/[^\p{L}\p{N}_-]+/gu, "-"), content });
      const same = listCannedReplies(core, admin).find(
        (each) => each.shortcut === fields.shortcut && each.content === fields.content,
      );
      await remember("cannedReplies", id, (same ?? (await createCannedReply(core, admin, fields))).id);
    });
  }
}

export function labelNamed({ core, admin }: ImportRun, title: string): Label | undefined {
  return listLabels(core, admin).find(({ name }) => name.toLowerCase() === shortened(title, 40)?.trim().toLowerCase());
}
