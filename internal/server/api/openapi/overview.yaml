paths:
  /overview:
    get:
      operationId: getOverview
      tags: [Desk]
      x-role: viewer
      summary: See how each fleet stands on a date
      parameters:
        - {name: date, in: query, schema: {$ref: "#/components/schemas/Date"}, description: "By default the server's today."}
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The fleets, by name.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/FleetDay"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    FleetDay:
      type: object
      additionalProperties: false
      required: [fleet_id, fleet_name, active_stop_count, absent_salesman_ids, plan, shortest, attention]
      properties:
        fleet_id: {$ref: "#/components/schemas/ID"}
        fleet_name: {type: string}
        active_stop_count: {type: integer}
        absent_salesman_ids: {type: array, items: {$ref: "#/components/schemas/ID"}}
        plan:
          description: The published one, else the newest that was not cancelled.
          nullable: true
          allOf: [{$ref: "#/components/schemas/PlanSummary"}]
        shortest: {type: number, nullable: true, description: "The plan's shortest route with stops, once it is `done`."}
        attention: {type: array, items: {$ref: "#/components/schemas/Concern"}, description: "The gravest comes first."}
    Concern:
      description: Something that a dispatcher should look at.
      type: object
      additionalProperties: false
      required: [kind, text, plan_id]
      properties:
        kind:
          description: "`schedule_failed` and `stops_unassigned` also cover the later days that a schedule has planned."
          type: string
          enum: [no_stops, all_absent, not_planned, plan_failed, schedule_failed, estimates_in_place_of_roads, stops_unassigned,
            rules_broken, absent_with_route, stops_changed, terms_changed, not_published, newer_plan]
        text: {type: string}
        plan_id: {type: integer, format: int64, nullable: true, description: "The plan to look at."}
