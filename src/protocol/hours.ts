import * as z from "zod";
import { date, timeZone } from "./calendar";
import { daysFromTo, WEEKDAYS } from "./days";
import { id, name, timestamp } from "./fields";

const MAX_SHIFTS = 70;
const MAX_HOLIDAYS = 200;
const MAX_HOLIDAY_DAYS = 366;

const timeOfDay = "must be a time such as 09:00 or 17:30";

export const shift = z.object({
  day: z.string().toLowerCase().pipe(z.enum(WEEKDAYS)),
  from: z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, timeOfDay),
  to: z
    .string()
    .overwrite((time) => (time === "24:00" ? "00:00" : time))
    .regex(/^([01]\d|2[0-3]):[0-5]\d$/, timeOfDay)
    .describe("If it is not later than `from`, the shift ends on the next day."),
});
export type Shift = z.infer<typeof shift>;

export const holiday = z
  .object({ from: date, to: date.optional().describe("Its last day, if it has several."), name: name.optional() })
  .refine(({ from, to = from }) => to >= from, { path: ["to"], error: "must not be before the holiday's first day" })
  .refine(({ from, to = from }) => daysFromTo(from, to) <= MAX_HOLIDAY_DAYS, {
    path: ["to"],
    error: `must not make the holiday longer than ${MAX_HOLIDAY_DAYS} days`,
  });
export type Holiday = z.infer<typeof holiday>;

export const officeHours = z
  .object({
    enabled: z.boolean().default(true),
    timeZone,
    shifts: z.array(shift).max(MAX_SHIFTS),
    holidays: z.array(holiday).max(MAX_HOLIDAYS).default([]),
  })
  .refine(({ enabled, shifts }) => !enabled || shifts.length > 0, {
    path: ["shifts"],
    error: "must have at least one shift, or the office would never open",
  });
export type OfficeHours = z.infer<typeof officeHours>;

export const availability = z.object({
  online: z.boolean().describe("The office is open and someone is there."),
  opensAt: timestamp.nullable().describe("When office hours next begin; null while the office is open."),
});
export type Availability = z.infer<typeof availability>;

export const availabilityChange = z.object({
  officeHours: officeHours.nullable().optional(),
  autoAssign: z.boolean().optional(),
  replyTarget: z.int().min(1).max(43_200).nullish().describe("How soon to reply, in minutes of office hours."),
});
export type AvailabilityChange = z.infer<typeof availabilityChange>;

export const applicationAvailability = availability.extend({
  officeHours: officeHours.nullable(),
  autoAssign: z.boolean(),
  replyTarget: z.int().optional(),
});
export type ApplicationAvailability = z.infer<typeof applicationAvailability>;

export const staffStatus = z.object({
  userId: id,
  online: z.boolean().describe("They have the inbox open and have not set themselves away."),
  away: z.boolean().describe("They have set themselves away."),
});
export type StaffStatus = z.infer<typeof staffStatus>;
