-- +goose Up

-- A factor of 1 is how every earlier plan was made.
ALTER TABLE fleets ADD detour double precision NOT NULL DEFAULT 1 CHECK (detour >= 1);
ALTER TABLE plans ADD detour double precision NOT NULL DEFAULT 1 CHECK (detour >= 1);
