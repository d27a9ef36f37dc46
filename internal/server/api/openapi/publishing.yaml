paths:
  /plans/{id}/publish:
    post:
      operationId: publishPlan
      tags: [Desk]
      x-role: planner
      summary: Make a finished plan the one for its fleet and date
      description: It takes the place of any other.
      parameters:
        - $ref: "#/components/parameters/ID"
      responses: &plan
        "200": {$ref: "#/components/responses/PlanSummary"}
        default: &problem {$ref: "#/components/responses/Problem"}

  /plans/{id}/unpublish:
    post:
      operationId: unpublishPlan
      tags: [Desk]
      x-role: planner
      summary: Withdraw a published plan
      parameters:
        - $ref: "#/components/parameters/ID"
      responses: *plan

  /plans/{id}/compare:
    get:
      operationId: comparePlans
      tags: [Desk]
      x-role: viewer
      summary: See what changes from another plan to this one
      parameters:
        - $ref: "#/components/parameters/ID"
        - {name: with, in: query, required: true, schema: {$ref: "#/components/schemas/ID"}, description: "The other plan."}
      responses:
        "200":
          description: The changes.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Comparison"}
        default: *problem

  /plans/{id}/links:
    post:
      operationId: createRouteLinks
      tags: [Desk]
      x-role: planner
      summary: Make a secret link for each salesman of a published plan who has none
      description: >-
        Links and ticks belong to a salesman's day, so they follow whichever plan is published. A link expires at the end of
        the next day in UTC, and lasts at least 12 hours. Its secret is in the query, which Evenroute does not log; a reverse proxy might.
      parameters:
        - $ref: "#/components/parameters/ID"
        - {name: salesman_id, in: query, schema: {$ref: "#/components/schemas/ID"}, description: "Makes or replaces only this salesman's."}
      responses:
        "200":
          description: All the new links. They are shown only this once, so `next` is always null.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/RouteLink"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: *problem

  /plans/{id}/links/{salesman}:
    delete:
      operationId: revokeRouteLink
      tags: [Desk]
      x-role: planner
      summary: Revoke a salesman's link
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/Salesman"
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

  /plans/{id}/progress:
    get:
      operationId: getProgress
      tags: [Desk]
      x-role: viewer
      summary: See which stops the salesmen have ticked off
      parameters:
        - $ref: "#/components/parameters/ID"
      responses:
        "200":
          description: How far each route has come.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Progress"}
        default: *problem

components:
  schemas:
    Comparison:
      type: object
      additionalProperties: false
      required: [from, to, max_change, total_change, moved, added, dropped, served, unserved, routes]
      properties:
        from: {$ref: "#/components/schemas/PlanSummary"}
        to: {$ref: "#/components/schemas/PlanSummary"}
        max_change: {type: number, nullable: true, description: "Null if the plans measure different things."}
        total_change: {type: number, nullable: true, description: "Null if the plans measure different things."}
        moved: {type: integer, description: "Stops that go to another salesman."}
        added: {type: integer, description: "Stops that only `to` has."}
        dropped: {type: integer, description: "Stops that only `from` has."}
        served: {type: integer, description: "Stops that are newly on a route."}
        unserved: {type: integer, description: "Stops that are newly unassigned."}
        routes:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [salesman, from_length, to_length, gains, loses, reordered]
            properties:
              salesman: {type: string}
              from_length: {type: number, nullable: true, description: "Null if that plan lacks the salesman."}
              to_length: {type: number, nullable: true, description: "Null if that plan lacks the salesman."}
              gains: {$ref: "#/components/schemas/StopIDs"}
              loses: {$ref: "#/components/schemas/StopIDs"}
              reordered: {type: boolean, description: "Whether the stops that stay come in another order."}
    RouteLink:
      type: object
      additionalProperties: false
      required: [salesman_id, salesman, url, expires_at]
      properties:
        salesman_id: {$ref: "#/components/schemas/ID"}
        salesman: {type: string}
        url: {type: string, description: "Opens the salesman's route without a sign-in."}
        expires_at: {$ref: "#/components/schemas/Time"}
    Progress:
      type: object
      additionalProperties: false
      required: [stop_count, done_count, unassigned_count, routes]
      properties:
        stop_count: {type: integer, description: "The stops on routes."}
        done_count: {type: integer}
        unassigned_count: {type: integer}
        routes:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [salesman_id, salesman, stop_count, ticks, link_expires_at]
            properties:
              salesman_id: {type: integer, format: int64, nullable: true, description: "Null for one who is in no fleet."}
              salesman: {type: string}
              stop_count: {type: integer}
              link_expires_at: {type: string, format: date-time, nullable: true, description: "Null without a link."}
              ticks:
                description: The stops that are done.
                type: array
                items:
                  type: object
                  additionalProperties: false
                  required: [stop, at]
                  properties:
                    stop: {type: string}
                    at: {$ref: "#/components/schemas/Time"}
