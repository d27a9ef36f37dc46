package server

import (
	"net"
	"net/netip"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/problem"
)

// Proxies are the peers that are believed when they name a request's client and scheme. Nil believes no peer about the client.
type Proxies []*net.IPNet

// ParseProxies reads addresses and CIDR ranges, separated by commas.
func ParseProxies(list string) (proxies Proxies, err error) {
	for entry := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
		cidr := entry
		if address, err := netip.ParseAddr(entry); err == nil {
			cidr = netip.PrefixFrom(address, address.BitLen()).String()
		}
		_, network, err := net.ParseCIDR(cidr)
		if err != nil {
			return nil, problem.Invalidf("%q is not an address or a range, such as 127.0.0.1 or 10.0.0.0/8", entry)
		}
		proxies = append(proxies, network)
	}
	return proxies, nil
}

// trust sets how e finds a request's client. Without proxies it keeps Echo's way to
// find the scheme, which believes private addresses: a wrong scheme harms only its sender.
func (p Proxies) trust(e *echo.Echo) {
	if len(p) == 0 {
		e.IPExtractor = echo.ExtractIPDirect()
		return
	}
	only := []echo.TrustOption{echo.TrustLoopback(false), echo.TrustLinkLocal(false), echo.TrustPrivateNet(false)}
	for _, network := range p {
		only = append(only, echo.TrustIPRange(network))
	}
	e.IPExtractor, e.SchemeExtractor = echo.ExtractIPFromXFFHeader(only...), echo.ExtractSchemeFromHeaders(only...)
}
