package audit

import "strings"

// Action is what was done. Programs filter by these words, so they never change.
type Action string

// The actions.
const (
	Created     Action = "created"
	Imported    Action = "imported"
	Edited      Action = "edited"
	Removed     Action = "removed"
	Published   Action = "published"
	Unpublished Action = "unpublished"
	Stopped     Action = "stopped"
	Cancelled   Action = "cancelled"
	Ran         Action = "ran"
	Refreshed   Action = "refreshed"
	Ticked      Action = "ticked"
	Revoked     Action = "revoked"
	SignedIn    Action = "signed_in"
	SignedOut   Action = "signed_out"
)

// Actions lists every action.
var Actions = []Action{
	Created, Imported, Edited, Removed, Published, Unpublished, Stopped, Cancelled, Ran, Refreshed, Ticked, Revoked, SignedIn, SignedOut,
}

// Words gives the action for people to read.
func (a Action) Words() string { return strings.ReplaceAll(string(a), "_", " ") }

// Kind is the sort of a [Thing]. Programs filter by these words too.
type Kind string

// The kinds of thing.
const (
	Depot    Kind = "depot"
	Stop     Kind = "stop"
	Fleet    Kind = "fleet"
	Matrix   Kind = "matrix"
	Plan     Kind = "plan"
	WhatIf   Kind = "what_if"
	Schedule Kind = "schedule"
	Link     Kind = "link" // a salesman's secret link, with the salesman's id
	Webhook  Kind = "webhook"
	Roads    Kind = "roads"
	User     Kind = "user"
	Token    Kind = "token"
)

// Kinds lists every kind of thing.
var Kinds = []Kind{Depot, Stop, Fleet, Matrix, Plan, WhatIf, Schedule, Link, Webhook, Roads, User, Token}

// Words gives the kind for people to read.
func (k Kind) Words() string { return strings.ReplaceAll(string(k), "_", "-") }
