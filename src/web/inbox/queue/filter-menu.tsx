import { ListFilter, X } from "lucide-react";
import type { ReactNode } from "react";
import { useApplications, useLabels } from "../api";
import { Button, IconButton, Menu, MenuItem, MenuLabel } from "../ui";
import type { Filter } from "./filter";

interface FilterProps {
  filter: Filter;
  onChange: (filter: Filter) => void;
}

interface Facet {
  field: "applicationId" | "labelId";
  title: string;
  any: string;
  options: { id: string; name: string }[];
}

function useFacets(): Facet[] {
  return [
    { field: "applicationId", title: "Application", any: "All applications", options: useApplications() },
    { field: "labelId", title: "Label", any: "Any label", options: useLabels() },
  ];
}

export function FilterMenu({ filter, onChange }: FilterProps): ReactNode {
  const facets = useFacets();
  return (
    <Menu trigger={(props) => <IconButton icon={ListFilter} label="Filter" {...props} />}>
      {facets.flatMap(({ field, title, any, options }) => [
        <MenuLabel key={field}>{title}</MenuLabel>,
        ...[{ id: undefined, name: any }, ...options].map(({ id, name }) => (
          <MenuItem
            key={id ?? any}
            checked={filter[field] === id}
            onSelect={() => onChange({ ...filter, [field]: id })}
          >
            <bdi>{name}</bdi>
          </MenuItem>
        )),
      ])}
    </Menu>
  );
}

/** What narrows the list now, each with a way out. */
export function FilterChips({ filter, onChange }: FilterProps): ReactNode {
  const active = useFacets().filter(({ field }) => filter[field]);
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
    </div>
  );
}
