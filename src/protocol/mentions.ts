import { foldLetters } from "./fold";

/** Not as part of an email address or a link. */
const AT = /(?<![a-z\d._@/+-])@/g;
const WORD_GOES_ON = /^[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{N}_@]|^\.[a-z]/u;

/** Whom a text mentions: by `@` and their whole name, or their first name where no other has it. The longest name wins. */
export function findMentioned<Person extends { name: string }>(text: string, people: Person[]): Person[] {
  const fold = (given: string): string => foldLetters(given).normalize().replace(/\s+/g, " ");
  const firstName = ({ name }: Person): string => fold(name).split(" ")[0] ?? "";
  const isUnique = (person: Person): boolean =>
    people.filter((other) => firstName(other) === firstName(person)).length === 1;
  const names = people.flatMap((person) =>
    [fold(person.name), ...(isUnique(person) ? [firstName(person)] : [])].map((name) => ({ name, person })),
  );
  const folded = fold(text);
  const found = [...folded.matchAll(AT)].flatMap(({ index }) => {
    const fitting = names.filter(
      ({ name }) => folded.startsWith(name, index + 1) && !WORD_GOES_ON.test(folded.slice(index + 1 + name.length)),
    );
    return fitting.filter(({ name }) => fitting.every((other) => other.name.length <= name.length));
  });
  return [...new Set(found.map(({ person }) => person))];
}
