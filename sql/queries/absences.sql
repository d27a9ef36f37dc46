-- name: ListAbsentSalesmen :many
SELECT salesman_id FROM absences JOIN salesmen ON salesmen.id = salesman_id WHERE fleet_id = $1 AND date = $2;

-- name: ListAbsences :many
-- The limit counts dates, and 0 is none.
SELECT absences.date, absences.salesman_id, salesmen.name FROM absences JOIN salesmen ON salesmen.id = absences.salesman_id
WHERE salesmen.fleet_id = @fleet_id AND absences.date IN (
    SELECT DISTINCT a.date FROM absences a JOIN salesmen s ON s.id = a.salesman_id
    WHERE s.fleet_id = @fleet_id AND a.date >= @first_date AND to_char(a.date, 'YYYY-MM-DD') > @after_date::text
    ORDER BY a.date LIMIT nullif(@row_limit::integer, 0)
)
ORDER BY absences.date, salesmen.position;

-- name: ClearAbsences :exec
DELETE FROM absences USING salesmen WHERE salesmen.id = salesman_id AND fleet_id = $1 AND date = $2;

-- name: AddAbsences :exec
INSERT INTO absences (salesman_id, date) SELECT unnest(@ids::bigint[]), @date::date ON CONFLICT DO NOTHING;
