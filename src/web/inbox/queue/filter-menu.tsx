import { ListFilter, X } from "lucide-react";
import type { ReactNode } from "react";
import { useApplications, useFeatures, useLabels, useStaff, useTeams } from "../api";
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
  const kinds = { snoozed: "Snoozed", mentions: "Mentions of me", ...(hasBots && { bot: "With a bot" }) };
  const sorts = { recent: "Latest activity", waiting: "Longest wait", priority: "Priority" };
  const facets: Facet[] = [
    { field: "only", title: "Show", any: "The queue", options: optionsOf(kinds) },
    { field: "sort", title: "Order", any: "Usual order", options: optionsOf(sorts) },
    { field: "applicationId", title: "Application", any: "All applications", options: several(useApplications()) },
    { field: "labelId", title: "Label", any: "Any label", options: useLabels() },
    { field: "assignedTo", title: "Assignee", any: "Anyone", options: several(useStaff()) },
    { field: "teamId", title: "Team", any: "Any team", options: useTeams() },
    { field: "priority", title: "Priority", any: "Any priority", options: optionsOf(PRIORITY_NAMES) },
    { field: "channel", title: "Channel", any: "Any channel", options: hasMailboxes ? optionsOf(CHANNEL_NAMES) : [] },
  ];
  return facets.filter(({ field, options }) => options.length > 0 || filter[field]);
}

export function FilterMenu({ filter, onChange }: FilterProps): ReactNode {
  const facets = useFacets(filter);
  useCommands(
    "Queue",
    facets.flatMap(({ field, title, options }) =>
      options.map(({ id, name }) => ({
        description: `${title}: ${name}`,
        run: () => onChange({ ...filter, [field]: id }),
      })),
    ),
  );
  return (
    <Popover trigger={(props) => <IconButton icon={ListFilter} label="Filter" {...props} />}>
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
          <Button key={field} size="sm" icon={X} aria-label={`Stop filtering by ${name}`} onClick={remove}>
            <bdi className="truncate">{name}</bdi>
          </Button>
        );
      })}
      <SaveViewButton filter={filter} />
    </div>
  );
}
