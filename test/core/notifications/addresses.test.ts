import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { isPublicAddress } from "../../../src/core/notifications/outbox/addresses";

// These only classify text. Nothing is resolved or connected to.

test("loopback, private, link-local, shared, multicast and reserved addresses are not public", () => {
  const addresses = `0.0.0.0 10.0.0.1 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.1 127.255.0.9 169.254.0.1
    172.16.0.0 172.31.255.255 192.0.0.8 192.168.1.1 198.18.0.1 198.19.255.255 203.0.113.7 224.0.0.1 255.255.255.255
    :: ::1 0:0:0:0:0:0:0:1 fc00::1 FD12:3456::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1 2001:db8::1 2001::1`.split(/\s+/);
  expect(addresses.filter(isPublicAddress)).toEqual([]);
});

test("their neighbours are public", () => {
  const addresses = `9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.255.255.255 128.0.0.0 169.253.255.255
    169.255.0.0 172.15.255.255 172.32.0.0 192.167.255.255 192.169.0.0 198.20.0.0 223.255.255.255
    2001:200::1 2600::1 2A00:1::1`.split(/\s+/);
  expect(addresses.filter((address) => !isPublicAddress(address))).toEqual([]);
});

test("an IPv4 address wrapped in IPv6 is never public", () => {
  fc.assert(
    fc.property(fc.ipV4(), (address) => {
      const hex = Buffer.from(address.split(".").map(Number)).toString("hex").replace(/^.{4}/, "$&:");
      const forms = [`::ffff:${address}`, `::ffff:${hex}`, `::${address}`, `64:ff9b::${hex}`, `2002:${hex}::1`];
      expect(forms.filter(isPublicAddress)).toEqual([]);
    }),
    { seed: 8 },
  );
});

test("what is not an address is not public", () => {
  expect(["", "example", "1.2.3", "1.2.3.256", "2600::1::2"].filter(isPublicAddress)).toEqual([]);
});
