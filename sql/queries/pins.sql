-- name: ListPins :many
SELECT stops.id AS stop_id, stops.name AS stop_name, pins.salesman_id, salesmen.name AS salesman_name
FROM pins JOIN stops ON stops.key = pins.stop_key JOIN salesmen ON salesmen.id = pins.salesman_id
WHERE pins.fleet_id = $1 ORDER BY salesmen.position, stops.key;

-- name: SetPin :execrows
INSERT INTO pins (fleet_id, stop_key, salesman_id)
SELECT fleets.id, stops.key, salesmen.id
FROM salesmen JOIN fleets ON fleets.id = salesmen.fleet_id JOIN stops ON stops.depot_id = fleets.depot_id
WHERE salesmen.id = @salesman_id AND stops.id = @stop_id
ON CONFLICT (fleet_id, stop_key) DO UPDATE SET salesman_id = excluded.salesman_id;

-- name: DeletePin :execrows
DELETE FROM pins USING stops WHERE stops.key = pins.stop_key AND pins.fleet_id = @fleet_id AND stops.id = @stop_id;

-- name: CopyPlanPins :copyfrom
INSERT INTO plan_pins (plan_id, stop_id, salesman) VALUES ($1, $2, $3);

-- name: ListPlanPins :many
SELECT stop_id, salesman FROM plan_pins WHERE plan_id = $1;

-- name: SetPinWarning :exec
UPDATE plans SET pin_warning = $2 WHERE id = $1;

-- name: ListPlanSalesmanIDs :many
-- The id is 0 for a salesman who is in no fleet.
SELECT coalesce(salesman_id, 0)::bigint FROM plan_salesmen WHERE plan_id = $1 ORDER BY salesman;
