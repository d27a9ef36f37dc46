package auth

import (
	"context"

	"evenroute/internal/store/db"
)

// tokenPrefix lets people and scanners recognise a token that has leaked.
const tokenPrefix = "evr_"

// CreateToken returns a new API token. It cannot be shown again.
func (s *Service) CreateToken(ctx context.Context, name string, role Role) (string, error) {
	name, err := cleanName("token's name", name)
	if err != nil {
		return "", err
	}
	if _, err := ParseRole(string(role)); err != nil {
		return "", err
	}
	token := tokenPrefix + NewSecret()
	if err := s.queries.CreateToken(ctx, db.CreateTokenParams{SecretHash: HashSecret(token), Name: name, Role: string(role)}); err != nil {
		return "", err
	}
	return token, nil
}

// TokenIdentity returns the name and role of an API token, or [ErrDenied].
func (s *Service) TokenIdentity(ctx context.Context, token string) (Identity, error) {
	row, err := s.queries.GetToken(ctx, HashSecret(token))
	if err != nil {
		return Identity{}, denyIfMissing(err)
	}
	return Identity{Name: row.Name, Role: Role(row.Role)}, nil
}
