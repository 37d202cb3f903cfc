import { eq, sql } from "drizzle-orm";
import type { Appearance } from "../../protocol/widget";
import { prepared } from "../../store/database";
import { widgetAppearances } from "../../store/schema/widget";
import { requireAdmin, type Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";

export const DEFAULT_APPEARANCE: Appearance = {
  color: "#f9b233",
  title: null,
  greeting: null,
  position: "right",
  sound: false,
  suggestArticles: false,
  form: null,
};

const { color, title, greeting, position, sound, suggestArticles, form } = widgetAppearances;

const appearanceByApplication = prepared((db) =>
  db
    .select({ color, title, greeting, position, sound, suggestArticles, form })
    .from(widgetAppearances)
    .where(eq(widgetAppearances.applicationId, sql.placeholder("applicationId"))),
);

/** Public: every page that shows the widget reads it. */
export function appearanceOf(core: Core, applicationId: string): Appearance {
  const saved = appearanceByApplication(core.db).get({ applicationId });
  return saved
    ? {
        ...saved,
        sound: saved.sound || undefined,
        suggestArticles: saved.suggestArticles || undefined,
        form: saved.form ?? undefined,
      }
    : DEFAULT_APPEARANCE;
}

export function readAppearance(core: Core, staff: Staff, applicationId: string): Appearance {
  requireOwnApplication(core, staff, applicationId);
  return appearanceOf(core, applicationId);
}

export function saveAppearance(core: Core, staff: Staff, applicationId: string, look: Appearance): Promise<void> {
  return core.writer.commit((tx) => {
    requireOwnApplication(core, staff, applicationId);
    requireAdmin(staff);
    tx.db
      .insert(widgetAppearances)
      .values({ applicationId, ...look })
      .onConflictDoUpdate({ target: widgetAppearances.applicationId, set: look })
      .run();
  });
}

function requireOwnApplication(core: Core, staff: Staff, id: string): void {
  if (core.directory.application(id)?.organizationId === staff.organizationId) return;
  throw new Refusal("not_found", `Application ${id} was not found.`);
}
