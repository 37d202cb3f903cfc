import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { WEEKDAYS } from "../../../../protocol/days";
import type { ApplicationAvailability, OfficeHours } from "../../../../protocol/hours";
import { api } from "../../api";
import { t } from "../../i18n";
import { queryClient } from "../../shell";
import {
  Card,
  Field,
  Form,
  formatDateTime,
  Loaded,
  Notice,
  Section,
  Select,
  Switch,
  TextInput,
  toast,
  useForm,
} from "../../ui";
import { HolidayEditor } from "./holiday-editor";
import { WeekEditor, WORKING_DAY } from "./week-editor";
import "./hours-tab.css";

const REFRESH_MS = 30_000;

const SUGGESTED_HOURS: OfficeHours = {
  enabled: false,
  timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
  shifts: WEEKDAYS.slice(0, 5).map((day) => ({ day, ...WORKING_DAY })),
  holidays: [],
};

export default function HoursTab({ applicationId }: { applicationId: string }): ReactNode {
  const path = `/applications/${applicationId}/availability` as const;
  const queryKey = ["availability", applicationId];
  const query = useQuery({ queryKey, queryFn: () => api.get(path), refetchInterval: REFRESH_MS });

  async function save({ autoAssign, replyTarget, shifts, holidays, ...rest }: Values): Promise<void> {
    // Switching the hours off hides their fields, so one left blank must not stand in the way of saving.
    const officeHours = {
      ...rest,
      shifts: shifts.filter(({ from, to }) => from && to),
      holidays: holidays.filter(({ from }) => from),
    };
    queryClient.setQueryData(
      queryKey,
      await api.patch(path, { officeHours, autoAssign, replyTarget: Number(replyTarget) || null }),
    );
    toast(t("Availability saved"));
  }

  return (
    <Loaded query={query}>
      {({ availability }) => <HoursForm key={applicationId} saved={availability} onSave={save} />}
    </Loaded>
  );
}

type Values = OfficeHours & { autoAssign: boolean; replyTarget: string };

interface HoursFormProps {
  saved: ApplicationAvailability;
  onSave: (values: Values) => Promise<void>;
}

function HoursForm({ saved, onSave }: HoursFormProps): ReactNode {
  const form = useForm<Values>(
    {
      ...(saved.officeHours ?? SUGGESTED_HOURS),
      autoAssign: saved.autoAssign,
      replyTarget: String(saved.replyTarget ?? ""),
    },
    onSave,
  );
  const { enabled, timeZone, shifts, holidays } = form.values;
  // Each browser lists only one name for a zone, which need not be the one that was saved.
  const timeZones = [...new Set([timeZone, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort();

  return (
    <Form form={form} submitLabel={t("Save changes")}>
      <div className="hours-sections">
        <Notice tone={saved.online ? "success" : "info"}>{describe(saved)}</Notice>
        <Section title={t("Office hours")}>
          <Card>
            <Switch
              label={t("Keep office hours")}
              hint={t("Outside them, visitors are told when you are back, even if someone has left the inbox open.")}
              {...form.toggle("enabled")}
            />
            {enabled && (
              <>
                <Field label={t("Time zone")} hint={t("The hours follow its clocks through summer and winter time.")}>
                  <Select {...form.field("timeZone")}>
                    {timeZones.map((name) => (
                      <option key={name} value={name}>
                        {name.replaceAll("_", " ")}
                      </option>
                    ))}
                  </Select>
                </Field>
                <WeekEditor shifts={shifts} onChange={(shifts) => form.set("shifts", shifts)} />
              </>
            )}
          </Card>
        </Section>
        {enabled && <HolidayEditor holidays={holidays} onChange={(holidays) => form.set("holidays", holidays)} />}
        <Section title={t("Reply target")}>
          <Card>
            <Field
              label={t("Reply within, in minutes")}
              hint={t(
                "Only office hours count. The queue shows what is due, and reports how often you were in time. Leave it empty for no target.",
              )}
            >
              <TextInput type="number" min={1} max={43_200} {...form.field("replyTarget")} />
            </Field>
          </Card>
        </Section>
        <Section title={t("Assignment")}>
          <Card>
            <Switch
              label={t("Assign new conversations automatically")}
              hint={t(
                "Each goes to whoever is online with the fewest open ones. When nobody is there, it waits in the queue. With email on, the team is told of one that gets no reply.",
              )}
              {...form.toggle("autoAssign")}
            />
          </Card>
        </Section>
      </div>
    </Form>
  );
}

function describe({ online, opensAt }: ApplicationAvailability): string {
  if (online) return t("Right now, visitors are told that someone is there.");
  if (opensAt)
    return t("Right now, visitors are told that you are back on {opensAt}, your time.", {
      opensAt: formatDateTime(opensAt),
    });
  return t("Right now, visitors are told that you are away, because nobody is online.");
}
