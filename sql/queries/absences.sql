-- name: ListAbsentSalesmen :many
SELECT salesman_id FROM absences JOIN salesmen ON salesmen.id = salesman_id WHERE fleet_id = $1 AND date = $2;

-- name: ListAbsences :many
SELECT date, salesman_id, name FROM absences JOIN salesmen ON salesmen.id = salesman_id
WHERE fleet_id = $1 AND date >= @first_date ORDER BY date, position;

-- name: ClearAbsences :exec
DELETE FROM absences USING salesmen WHERE salesmen.id = salesman_id AND fleet_id = $1 AND date = $2;

-- name: AddAbsences :exec
INSERT INTO absences (salesman_id, date) SELECT unnest(@ids::bigint[]), @date::date ON CONFLICT DO NOTHING;
