package auth

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"evenroute/internal/problem"
)

// MinPasswordLength counts characters.
const MinPasswordLength = 10

const (
	maxPasswordLength = 256
	saltBytes         = 16
	keyBytes          = 32
	// hashFormat begins a stored hash, in the usual PHC notation; salt and key follow.
	hashFormat = "$argon2id$v=19$m=%d,t=%d,p=%d$"
)

// cost is argon2id's effort. Each hash records its own, so that it can be raised later.
type cost struct {
	kibibytes, passes uint32
	lanes             uint8
}

// currentCost trades the time of a sign-in for that of guessing from a stolen table.
var currentCost = cost{kibibytes: 19 * 1024, passes: 2, lanes: 1}

// hashing has a place for each hash that may run at once, so that a flood of sign-ins
// cannot take all the memory.
var hashing = make(chan struct{}, 4)

var hashEncoding = base64.RawStdEncoding

// hashNewPassword checks a password that someone has chosen, and returns the form to store.
func hashNewPassword(ctx context.Context, password string) (string, error) {
	switch n := utf8.RuneCountInString(password); {
	case n < MinPasswordLength:
		return "", problem.Invalidf("the password needs at least %d characters", MinPasswordLength)
	case n > maxPasswordLength:
		return "", problem.Invalidf("the password is longer than %d characters", maxPasswordLength)
	}
	return hashPassword(ctx, password)
}

func hashPassword(ctx context.Context, password string) (string, error) {
	c, salt := currentCost, make([]byte, saltBytes)
	rand.Read(salt)
	key, err := c.derive(ctx, password, salt)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf(hashFormat+"%s$%s", c.kibibytes, c.passes, c.lanes, hashEncoding.EncodeToString(salt), hashEncoding.EncodeToString(key)), nil
}

// verifyPassword returns ErrDenied unless password is the one that gave hash.
func verifyPassword(ctx context.Context, password, hash string) error {
	var c cost
	var rest string
	_, formatErr := fmt.Sscanf(hash, hashFormat+"%s", &c.kibibytes, &c.passes, &c.lanes, &rest)
	saltText, keyText, _ := strings.Cut(rest, "$")
	salt, saltErr := hashEncoding.DecodeString(saltText)
	want, keyErr := hashEncoding.DecodeString(keyText)
	if errors.Join(formatErr, saltErr, keyErr) != nil || c.passes == 0 || c.lanes == 0 {
		return errors.New("the stored password hash is damaged")
	}
	got, err := c.derive(ctx, password, salt)
	if err != nil {
		return err
	}
	if subtle.ConstantTimeCompare(got, want) != 1 {
		return ErrDenied
	}
	return nil
}

// derive normalises the password, since keyboards differ in how they spell an accent.
func (c cost) derive(ctx context.Context, password string, salt []byte) ([]byte, error) {
	select {
	case hashing <- struct{}{}:
		defer func() { <-hashing }()
		return argon2.IDKey(norm.NFC.Bytes([]byte(password)), salt, c.passes, c.kibibytes, c.lanes, keyBytes), nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
