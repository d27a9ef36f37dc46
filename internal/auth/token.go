package auth

import (
	"context"
	"math"
	"strconv"
	"strings"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store/db"
)

const (
	// tokenPrefix lets people and scanners recognise a token that has leaked.
	tokenPrefix = "evr_"
	// tokenUseGrain trades how exact a token's last use is against a write for each request.
	tokenUseGrain = 5 * time.Minute
	// expiredTokenStay keeps an expired token on the list, to show why its program stopped working.
	expiredTokenStay = 30 * day

	day = 24 * time.Hour
)

// DefaultTokenDays is how long a token lasts, unless its maker says otherwise.
const DefaultTokenDays = 365

// Forever is the lifetime of a token that lasts until it is revoked.
const Forever time.Duration = math.MaxInt64

// ParseLifetime reads a number of days or hours, such as "90d" or "12h", or "never" as [Forever].
func ParseLifetime(text string) (time.Duration, error) {
	if text == "never" {
		return Forever, nil
	}
	for suffix, unit := range map[string]time.Duration{"d": day, "h": time.Hour} {
		digits, ok := strings.CutSuffix(text, suffix)
		if n, err := strconv.ParseUint(digits, 10, 16); ok && err == nil && n > 0 {
			return time.Duration(n) * unit, nil
		}
	}
	return 0, problem.Invalidf("%.40q is not a token's lifetime: give days or hours, such as 90d or 12h, or never", text)
}

// Token is what is known of an API token, without its secret.
type Token struct {
	ID        int64
	Name      string
	Role      Role
	CreatedAt time.Time
	// ExpiresAt is zero for a token that lasts until it is revoked.
	ExpiresAt time.Time
	// UsedAt is zero if no use is recorded, and may be a few minutes behind.
	UsedAt time.Time
}

// Expired reports whether the token's time is up.
func (t Token) Expired() bool { return !t.ExpiresAt.IsZero() && !t.ExpiresAt.After(time.Now()) }

// CreateToken is [Service.IssueToken] with the default lifetime.
func (s *Service) CreateToken(ctx context.Context, name string, role Role) (secret string, err error) {
	_, secret, err = s.IssueToken(ctx, name, role, DefaultTokenDays*day)
	return secret, err
}

// IssueToken makes an API token. Its secret cannot be shown again.
func (s *Service) IssueToken(ctx context.Context, name string, role Role, lifetime time.Duration) (token Token, secret string, err error) {
	if name, err = cleanName("token's name", name); err != nil {
		return Token{}, "", err
	}
	if _, err := ParseRole(string(role)); err != nil {
		return Token{}, "", err
	}
	secret = tokenPrefix + NewSecret()
	params, until := db.CreateTokenParams{SecretHash: HashSecret(secret), Name: name, Role: string(role)}, "it is revoked"
	if lifetime != Forever {
		params.ExpiresAt = new(time.Now().Add(lifetime))
		until = params.ExpiresAt.UTC().Format(time.DateOnly)
	}
	err = s.inTx(ctx, func(q *db.Queries) error {
		row, err := q.CreateToken(ctx, params)
		if err != nil {
			return err
		}
		token = toToken(row)
		return audit.Record(ctx, q, audit.Created, audit.Thing{Kind: audit.Token, ID: row.ID, Name: name}, "as "+row.Role+", until "+until)
	})
	if err != nil {
		return Token{}, "", err
	}
	return token, secret, nil
}

// Tokens lists the tokens, oldest first, with those that expired lately.
func (s *Service) Tokens(ctx context.Context) ([]Token, error) {
	rows, err := s.queries.ListTokens(ctx)
	if err != nil {
		return nil, err
	}
	tokens := make([]Token, len(rows))
	for i, row := range rows {
		tokens[i] = toToken(row)
	}
	return tokens, nil
}

// Token returns one token, or [ErrNotFound].
func (s *Service) Token(ctx context.Context, id int64) (Token, error) {
	row, err := s.queries.GetTokenByID(ctx, id)
	return toToken(row), found(err, "token", id)
}

// RevokeToken deletes a token, or returns [ErrNotFound].
func (s *Service) RevokeToken(ctx context.Context, id int64) error {
	return s.inTx(ctx, func(q *db.Queries) error {
		name, err := q.DeleteToken(ctx, id)
		if err != nil {
			return found(err, "token", id)
		}
		return audit.Record(ctx, q, audit.Revoked, audit.Thing{Kind: audit.Token, ID: id, Name: name}, "")
	})
}

// BearerToken returns the token in an Authorization header. ok is false for any other scheme.
func BearerToken(header string) (token string, ok bool) {
	scheme, token, _ := strings.Cut(header, " ")
	return strings.TrimSpace(token), strings.EqualFold(scheme, "Bearer")
}

// TokenIdentity returns the name and role of an API token, or [ErrDenied], and notes its use.
func (s *Service) TokenIdentity(ctx context.Context, token string) (Identity, error) {
	row, err := s.queries.GetToken(ctx, HashSecret(token))
	if err != nil {
		return Identity{}, denyIfMissing(err)
	}
	if row.UsedAt == nil || time.Since(*row.UsedAt) > tokenUseGrain {
		if err := s.queries.NoteTokenUse(ctx, row.ID); err != nil {
			return Identity{}, err
		}
	}
	return Identity{Name: row.Name, Role: Role(row.Role), TokenID: row.ID}, nil
}

func toToken(row db.ApiToken) Token {
	return Token{
		ID: row.ID, Name: row.Name, Role: Role(row.Role),
		CreatedAt: row.CreatedAt, ExpiresAt: orZero(row.ExpiresAt), UsedAt: orZero(row.UsedAt),
	}
}
