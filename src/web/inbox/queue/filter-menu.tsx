import { ListFilter, X } from "lucide-react";
import type { ReactNode } from "react";
import { useApplications, useFeatures, useLabels, useStaff, useTeams } from "../api";
import { t } from "../i18n";
import { useCommands } from "../shell";
import { Button, Field, IconButton, Popover, Select } from "../ui";
import type { Filter, Narrowing } from "./filter";
import type { Option } from "./names";
import { CHANNEL_NAMES, optionsOf, PRIORITY_NAMES } from "./names";
import { SaveViewButton } from "./saved-views";

interface FilterProps {
  filter: Filter;
  onChange: (filter: Filter) => void;
}

interface Facet {
  field: Narrowing;
  title: string;
  any: string;
  options: Option[];
}

/** Only those that this team has a use for. */
function useFacets(filter: Filter): Facet[] {
  const several = (options: Option[]): Option[] => (options.length > 1 ? options : []);
  const { hasBots, hasMailboxes } = useFeatures();
  const kinds = { snoozed: t("Snoozed"), mentions: t("Mentions of me"), ...(hasBots && { bot: t("With a bot") }) };
  const sorts = { recent: t("Latest activity"), waiting: t("Longest wait"), priority: t("Priority") };
  const facets: Facet[] = [
    { field: "only", title: t("Show"), any: t("The queue"), options: optionsOf(kinds) },
    { field: "sort", title: t("Order"), any: t("Usual order"), options: optionsOf(sorts) },
    {
      field: "applicationId",
      title: t("Application"),
      any: t("All applications"),
      options: several(useApplications()),
    },
    { field: "labelId", title: t("Label"), any: t("Any label"), options: useLabels() },
    { field: "assignedTo", title: t("Assignee"), any: t("Anyone"), options: several(useStaff()) },
    { field: "teamId", title: t("Team"), any: t("Any team"), options: useTeams() },
    { field: "priority", title: t("Priority"), any: t("Any priority"), options: optionsOf(PRIORITY_NAMES) },
    {
      field: "channel",
      title: t("Channel"),
      any: t("Any channel"),
      options: hasMailboxes ? optionsOf(CHANNEL_NAMES) : [],
    },
  ];
  return facets.filter(({ field, options }) => options.length > 0 || filter[field]);
}

export function FilterMenu({ filter, onChange }: FilterProps): ReactNode {
  const facets = useFacets(filter);
  useCommands(
    t("Queue"),
    facets.flatMap(({ field, title, options }) =>
      options.map(({ id, name }) => ({
        description: `${t("Filter")} › ${title}: ${name}`,
        run: () => onChange({ ...filter, [field]: id }),
      })),
    ),
  );
  return (
    <Popover trigger={(props) => <IconButton icon={ListFilter} label={t("Filter")} {...props} />}>
      <div className="queue-filters">
        {facets.map(({ field, title, any, options }) => (
          <Field key={field} label={title}>
            <Select
              value={filter[field] ?? ""}
              onChange={({ target }) => onChange({ ...filter, [field]: target.value || undefined })}
            >
              <option value="">{any}</option>
              {options.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
        ))}
      </div>
    </Popover>
  );
}

/** What narrows the list now, each with a way out. */
export function FilterChips({ filter, onChange }: FilterProps): ReactNode {
  const active = useFacets(filter).filter(({ field }) => filter[field]);
  if (active.length === 0) return null;
  return (
    <div className="cluster">
      {active.map(({ field, title, options }) => {
        const name = options.find(({ id }) => id === filter[field])?.name ?? title;
        const remove = (): void => onChange({ ...filter, [field]: undefined });
        return (
          <Button key={field} size="sm" icon={X} aria-label={t("Stop filtering by {name}", { name })} onClick={remove}>
            <bdi className="truncate">{name}</bdi>
          </Button>
        );
      })}
      <SaveViewButton filter={filter} />
    </div>
  );
}
