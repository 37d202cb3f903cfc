import { BlockList, isIP } from "node:net";

/** IANA's special-purpose blocks that the internet does not route. */
const RESERVED_V4 = [
  ...["0.0.0.0/8", "10.0.0.0/8", "100.64.0.0/10", "127.0.0.0/8", "169.254.0.0/16", "172.16.0.0/12"],
  ...["192.0.0.0/24", "192.0.2.0/24", "192.88.99.0/24", "192.168.0.0/16", "198.18.0.0/15", "198.51.100.0/24"],
  ...["203.0.113.0/24", "224.0.0.0/3"],
];
/** All but global unicast, and within that Teredo, 6to4 and documentation. IPv4 in an IPv6 form falls in the first. */
const RESERVED_V6 = ["::/3", "4000::/2", "8000::/1", "2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20"];

// Two lists, because in one the IPv6 blocks would also match every IPv4 address.
const reserved = { ipv4: blockList(RESERVED_V4, "ipv4"), ipv6: blockList(RESERVED_V6, "ipv6") };

/** Whether the address is on the open internet. What is not an IP address is not. */
export function isPublicAddress(address: string): boolean {
  if (isIP(address) === 0 || address.includes("%")) return false;
  const family = isIP(address) === 4 ? "ipv4" : "ipv6";
  return !reserved[family].check(address, family);
}

function blockList(blocks: string[], family: "ipv4" | "ipv6"): BlockList {
  const list = new BlockList();
  for (const block of blocks) {
    const [network = "", bits] = block.split("/");
    list.addSubnet(network, Number(bits), family);
  }
  return list;
}
