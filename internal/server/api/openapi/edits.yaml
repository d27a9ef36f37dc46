paths:
  /plans/{id}/edit:
    post:
      operationId: editPlan
      tags: [Desk]
      x-role: planner
      summary: Move, assign, take off, pin or unpin one stop
      description: >-
        It makes a revision, which is a plan with its own `id`. An edit may break a rule; the revision then lists the breach.
        Other unassigned stops keep the reason that the search gave.
      parameters:
        - $ref: "#/components/parameters/ID"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Edit"}
      responses: &revised
        "201":
          description: The new revision, without its routes.
          headers:
            Location: {$ref: "#/components/headers/Location"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/PlanSummary"}
        "409":
          description: Only the newest revision takes an edit or an undo.
          headers:
            Location: {required: true, schema: {type: string}, description: "The path of the newest revision."}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        default: &problem {$ref: "#/components/responses/Problem"}

  /plans/{id}/undo:
    post:
      operationId: undoEdit
      tags: [Desk]
      x-role: planner
      summary: Undo the last edit
      description: It makes a revision with the routes, unassigned stops and pins from before that edit, and may be repeated.
      parameters:
        - $ref: "#/components/parameters/ID"
      responses: *revised

  /plans/{id}/revisions:
    get:
      operationId: listRevisions
      tags: [Desk]
      x-role: viewer
      summary: List a plan's revisions, newest first
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200": {$ref: "#/components/responses/Plans"}
        default: *problem

  /fleets/{id}/pins:
    get:
      operationId: listPins
      tags: [Desk]
      x-role: viewer
      summary: List the pins that a fleet's next plan takes
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The pins, by salesman.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Pin"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: *problem

  /fleets/{id}/pins/{stop}:
    delete:
      operationId: deletePin
      tags: [Desk]
      x-role: planner
      summary: Lift a pin for later plans
      description: No plan changes.
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/Stop"
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

components:
  schemas:
    Edit:
      type: object
      additionalProperties: false
      required: [stop_id]
      properties:
        stop_id: {type: string}
        route:
          description: The number of a route in `routes`, from 1. By default the stop keeps its salesman, or stays unassigned.
          type: integer
        place:
          description: >-
            Its number on that route, from 1. By default it keeps its place, or on another route takes the place that leaves
            the fewest breaches, and then the shortest route. With times of day, every place is tried on a route of up to
            about 630 stops, or 70 if the salesman has a break. On a longer one only the likeliest are: those where the stop
            is on time and holds up the next one least.
          type: integer
        pinned:
          description: True pins it to that route's salesman, and false unpins it. Without this field, a pinned stop cannot change its salesman.
          type: boolean
        unassign:
          description: >-
            Takes it off its route, in a plan under rules, with the reason "was taken off its route by hand". It takes no
            `route` or `place`, and a pin stays unless `pinned` is false.
          type: boolean
      example: {stop_id: A1, route: 2, pinned: true}
    Pin:
      type: object
      additionalProperties: false
      required: [stop_id, stop_name, salesman_id, salesman_name]
      properties:
        stop_id: {type: string}
        stop_name: {type: string}
        salesman_id: {$ref: "#/components/schemas/ID"}
        salesman_name: {type: string}
