import { expect, test } from "bun:test";
import { startPorch } from "../support/porch";

const TYPE = "application/vnd.api+json";
const data = { type: "chat", "@context": "x", attributes: { name: "Ops", "@id": "x" }, relationships: { "@graph": 1 } };

test("media type parameters are taken or refused as JSON:API 1.1 says, and @ members are ignored", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const cases = [
    [{ "content-type": TYPE }, 201],
    [{ "content-type": `${TYPE}; profile="https://a.example/p;x,y"` }, 201],
    [{ "content-type": `${TYPE.toUpperCase()}; charset=UTF-8` }, 201],
    [{ "content-type": "application/json; version=2" }, 201],
    [{ "content-type": `${TYPE}; version=2` }, 415],
    [{ "content-type": `${TYPE}; ext="https://jsonapi.org/ext/atomic"` }, 415],
    [{ accept: `${TYPE}; version=2, ${TYPE};q=0.5` }, 201],
    [{ accept: `${TYPE}; version=2` }, 406],
    [{ accept: `${TYPE}; ext="https://a.example/e", text/html` }, 406],
  ];
  for (const [headers, status] of cases) {
    const answer = await staff.request("POST", "/chats", { data }, headers);
    expect([headers, answer.status]).toEqual([headers, status]);
    if (status > 400) expect(answer.body.errors[0].source.header.toLowerCase()).toBe(Object.keys(headers)[0]);
  }
});
