import { Result } from "effect"
import { IpNetwork, NetAddress } from "effect/net"

const networks = (list: string): Array<IpNetwork.IpNetwork> => list.split(" ").map(IpNetwork.fromStringUnsafe)

const within = (list: ReadonlyArray<IpNetwork.IpNetwork>, address: NetAddress.IpAddress): boolean =>
  list.some((network) => IpNetwork.contains(network, address))

const special = [
  ...networks("0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.168.0.0/16"),
  // Protocol assignments, documentation, relays, benchmarks, multicast and reserved.
  ...networks("192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3"),
  // Teredo and 6to4 tunnel to IPv4 addresses of any kind.
  ...networks("2001::/23 2001:db8::/32 2002::/16 3fff::/20")
]
const globalIpv6 = networks("2000::/3")
// IPv4-mapped and NAT64 addresses are judged by the IPv4 address in their last four bytes.
const carriesIpv4 = networks("::ffff:0:0/96 64:ff9b::/96")

/** Whether a URL from data may lead to this IP address: it is public, or in one of the allowed networks. */
export const isAllowedAddress = (text: string, allowed: ReadonlyArray<IpNetwork.IpNetwork> = []): boolean => {
  const parsed = NetAddress.ipFromString(text)
  if (Result.isFailure(parsed)) return false
  const address =
    NetAddress.isIpv6Address(parsed.success) && within(carriesIpv4, parsed.success)
      ? NetAddress.ipv4FromBytesUnsafe(Uint8Array.from(NetAddress.ipv6ToOctets(parsed.success).slice(12)))
      : parsed.success
  if (within(allowed, address)) return true
  return !within(special, address) && (NetAddress.isIpv4Address(address) || within(globalIpv6, address))
}
