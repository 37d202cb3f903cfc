export interface Facts {
  contact: { name: string | null; email: string | null };
  operatorName?: string;
  applicationName?: string;
}

const firstOf = (name: string | null | undefined): string | undefined => name?.trim().split(/\s+/)[0];

const VALUES = {
  first_name: ({ contact }: Facts) => firstOf(contact.name),
  name: ({ contact }: Facts) => contact.name,
  email: ({ contact }: Facts) => contact.email,
  my_first_name: ({ operatorName }: Facts) => firstOf(operatorName),
  my_name: ({ operatorName }: Facts) => operatorName,
  application: ({ applicationName }: Facts) => applicationName,
};

export const VARIABLE_NAMES = Object.keys(VALUES);

/** Such as `{{first_name}}`, or `{{first_name|there}}` with a fallback. The space before it goes if it comes to nothing. */
const VARIABLE = /( ?)\{\{\s*([\p{L}\p{N}_. -]{1,40}?)\s*(?:\|([^{}]*))?\}\}/gu;

/** A variable without a value becomes its fallback, or nothing. One that is unknown and has no fallback stays. */
export function fillVariables(text: string, facts: Facts): string {
  return text.replace(VARIABLE, (whole, space: string, name: string, fallback?: string) => {
    const read = readerOf(name);
    const value = read?.(facts) || fallback?.trim();
    if (!read && value === undefined) return whole;
    return value ? space + value : "";
  });
}

export function findVariables(text: string): string[] {
  return [...text.matchAll(VARIABLE)].map(([whole]) => whole.trim());
}

/** The first variable that `fillVariables` would leave standing. */
export function unknownVariable(text: string): string | undefined {
  return findVariables(fillVariables(text, { contact: { name: null, email: null } }))[0];
}

/** Other products write `{{contact.first_name}}` or `{{firstName}}`. */
function readerOf(name: string): ((facts: Facts) => string | null | undefined) | undefined {
  const key = name
    .toLowerCase()
    .replace(/^(contact|customer)\./, "")
    .replace(/^(agent|operator)\./, "my")
    .replace(/[_ -]/g, "");
  return Object.entries(VALUES).find(([known]) => known.replaceAll("_", "") === key)?.[1];
}
