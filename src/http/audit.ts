import type { Staff } from "../core/actor";
import { recordAudit } from "../core/users/audit";
import type { Call } from "./call";

/** The routes that leave an entry in the audit log, and its action. Actions are stored, so none is ever renamed. */
export const AUDITED_ROUTES: Record<string, string> = {
  "POST /teams": "team.created",
  "PATCH /teams/:id": "team.changed",
  "DELETE /teams/:id": "team.deleted",
  "POST /rules": "rule.created",
  "PATCH /rules/:id": "rule.changed",
  "DELETE /rules/:id": "rule.deleted",
  "POST /labels": "label.created",
  "PATCH /labels/:id": "label.changed",
  "DELETE /labels/:id": "label.deleted",
  "PATCH /me": "profile.changed",
  "PUT /me/password": "password.changed",
  "POST /me/tokens": "token.created",
  "DELETE /me/tokens/:id": "token.revoked",
  "POST /me/two-factor/enable": "two_factor.enabled",
  "POST /me/two-factor/disable": "two_factor.disabled",
  "POST /me/two-factor/recovery-codes": "recovery_codes.renewed",
  "PATCH /users/:id": "role.changed",
  "DELETE /users/:id": "staff.removed",
  "POST /invites": "invite.created",
  "DELETE /invites/:id": "invite.revoked",
  "PUT /sign-in-policy": "sign_in_policy.changed",
  "POST /applications": "application.created",
  "PATCH /applications/:id": "application.changed",
  "DELETE /applications/:id": "application.deleted",
  "GET /applications/:id/identity-secret": "identity_secret.read",
  "POST /applications/:id/identity-secret": "identity_secret.replaced",
  "POST /applications/:id/keys": "api_key.created",
  "DELETE /applications/:id/keys/:keyId": "api_key.revoked",
  "PUT /applications/:id/appearance": "appearance.changed",
  "PUT /applications/:id/logo": "appearance.changed",
  "DELETE /applications/:id/logo": "appearance.changed",
  "PATCH /applications/:id/availability": "availability.changed",
  "PATCH /applications/:id/assistant": "assistant.changed",
  "PUT /ai/provider": "provider.changed",
  "DELETE /ai/provider": "provider.changed",
  "PUT /email": "email.changed",
  "DELETE /email": "email.changed",
  "POST /bots": "bot.created",
  "PATCH /bots/:id": "bot.changed",
  "DELETE /bots/:id": "bot.deleted",
  "POST /mailboxes": "mailbox.created",
  "PATCH /mailboxes/:id": "mailbox.changed",
  "POST /mailboxes/:id/token": "mailbox.changed",
  "DELETE /mailboxes/:id": "mailbox.deleted",
  "POST /webhooks": "webhook.created",
  "PATCH /webhooks/:id": "webhook.changed",
  "POST /webhooks/:id/secret": "webhook.changed",
  "DELETE /webhooks/:id": "webhook.deleted",
  "PUT /retention": "retention.changed",
  "POST /contacts/import": "contacts.imported",
  "GET /contacts/export": "contacts.exported",
  "GET /contacts/:id/export": "contact.exported",
  "DELETE /contacts/:id": "contact.erased",
  "POST /visitors/export": "visitor.exported",
  "POST /visitors/erase": "visitor.erased",
  "GET /reports/export": "report.exported",
};

interface Handled extends Call {
  actor: Staff;
  route: string;
  params?: { id?: string };
  body?: { role?: string; require?: string; name?: string } | null;
}

/** Runs after a staff route has succeeded, and before its answer leaves. */
export async function auditRoute({ core, request, route, actor, params, body }: Handled): Promise<void> {
  const action = AUDITED_ROUTES[`${request.method} ${route.replace("/api/v1", "")}`];
  if (!action) return;
  const detail = body?.role ?? body?.require ?? detailOf(action, body ?? {});
  const entry = { organizationId: actor.organizationId, userId: actor.id, action, targetId: params?.id, detail };
  await core.writer.commit((tx) => recordAudit(core, tx, entry));
}

/** What was made is named. Of a change, only its settings are: their values can be secrets, or say who someone is. */
function detailOf(action: string, body: { name?: string }): string | null {
  if (action.endsWith(".created")) return body.name ?? null;
  return (action.endsWith(".changed") && Object.keys(body).join(", ")) || null;
}
