export const PRIORITY_NAMES = { urgent: "Urgent", high: "High", low: "Low" };
export const CHANNEL_NAMES = { chat: "Chat", email: "Email" };

export interface Option {
  id: string;
  name: string;
}

export function optionsOf(names: Record<string, string>): Option[] {
  return Object.entries(names).map(([id, name]) => ({ id, name }));
}
