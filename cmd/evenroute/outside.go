package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"evenroute/internal/geocoder"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/roads"
)

// outsideSettings are the only source of the router's and the geocoder's addresses.
type outsideSettings struct {
	router   roads.Config
	geocoder geocoder.Config
}

func (s *outsideSettings) addRouterFlags(flags *pflag.FlagSet) {
	flags.StringVar(&s.router.URL, "osrm", "", "`URL` of an OSRM server, to plan on roads")
	flags.StringVar(&s.router.Profile, "osrm-profile", roads.DefaultProfile, "`name` of the OSRM server's profile")
}

func (s *outsideSettings) addGeocoderFlags(flags *pflag.FlagSet) {
	flags.StringVar((*string)(&s.geocoder.Kind), "geocoder", "", "`kind` of server that locates addresses: nominatim or photon")
	flags.StringVar(&s.geocoder.URL, "geocoder-url", "", "`URL` of that server")
	flags.Float64Var(&s.geocoder.Rate, "geocoder-rate", geocoder.DefaultRate, "most `requests` a second to it, from all workers together")
}

// clients checks the settings, and calls neither service.
func (s *outsideSettings) clients() (outside planning.Outside, err error) {
	if s.router.URL != "" {
		if outside.Router, err = roads.New(s.router); err != nil {
			return outside, fmt.Errorf("--osrm: %w", err)
		}
	}
	switch {
	case (s.geocoder.Kind == "") != (s.geocoder.URL == ""):
		return outside, problem.Invalidf("--geocoder and --geocoder-url go together, such as --geocoder photon --geocoder-url http://127.0.0.1:2322")
	case s.geocoder.URL != "":
		if outside.Geocoder, err = geocoder.New(s.geocoder); err != nil {
			return outside, fmt.Errorf("--geocoder: %w", err)
		}
	}
	return outside, nil
}
