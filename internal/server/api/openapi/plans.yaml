paths:
  /plans:
    get:
      operationId: listPlans
      tags: [Plans]
      x-role: viewer
      summary: List plans, newest first
      description: Always paged. Of a plan's revisions it has the newest and the published one. The plans of what-ifs are left out.
      parameters:
        - $ref: "#/components/parameters/OfDepot"
        - {name: fleet_id, in: query, schema: {$ref: "#/components/schemas/ID"}, description: "Only those of this fleet."}
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200": {$ref: "#/components/responses/Plans"}
        default: &problem {$ref: "#/components/responses/Problem"}
    post:
      operationId: createPlan
      tags: [Plans]
      x-role: planner
      summary: Queue a plan
      description: >-
        It takes a snapshot of the fleet and of its depot's stops that are active and due. Input that cannot be planned is
        refused at once. Otherwise `status` goes from `queued` through `running` to `done`, `failed` or `cancelled`.
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewPlan"}
      responses:
        "202": &queued
          description: The new plan.
          headers:
            Location: {$ref: "#/components/headers/Location"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/PlanSummary"}
        default: *problem

  /plans/{id}:
    parameters:
      - $ref: "#/components/parameters/ID"
    get:
      operationId: getPlan
      tags: [Plans]
      x-role: viewer
      summary: Get a plan with its routes
      responses:
        "200": {$ref: "#/components/responses/Plan"}
        default: *problem
    delete:
      operationId: deletePlan
      tags: [Plans]
      x-role: planner
      summary: Remove a plan with its earlier revisions
      description: A published plan cannot be removed, and an earlier revision that is published stays. A search ends.
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

  /plans/{id}/export:
    get:
      operationId: exportPlan
      tags: [Plans]
      x-role: viewer
      summary: Download a finished plan
      parameters:
        - $ref: "#/components/parameters/ID"
        - name: format
          in: query
          description: "`geojson` and `gpx` need latitude and longitude, and `svg` positions of either kind. docs/exports.md describes each."
          schema: {type: string, enum: [csv, xlsx, geojson, gpx, svg, json, table], default: csv}
      responses:
        "200":
          description: The file.
          headers:
            Content-Disposition: {$ref: "#/components/headers/Disposition"}
          content:
            text/csv: &file
              schema: {$ref: "#/components/schemas/File"}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: *file
            application/geo+json: *file
            application/gpx+xml: *file
            image/svg+xml: *file
            text/plain: *file
            application/json:
              schema: {$ref: "#/components/schemas/Result"}
        default: *problem

  /plans/{id}/stop:
    post:
      operationId: stopPlan
      tags: [Plans]
      x-role: planner
      summary: End a search and keep its best routes
      description: A plan with no routes yet is `cancelled`. One that has ended stays as it is.
      parameters:
        - $ref: "#/components/parameters/ID"
      responses:
        "200": {$ref: "#/components/responses/PlanSummary"}
        "202":
          description: The worker has yet to store the routes.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/PlanSummary"}
        default: *problem

  /plans/{id}/cancel:
    post:
      operationId: cancelPlan
      tags: [Plans]
      x-role: planner
      summary: End a plan as cancelled, without routes
      description: It is refused for a plan that is `done`.
      parameters:
        - $ref: "#/components/parameters/ID"
      responses:
        "200": {$ref: "#/components/responses/PlanSummary"}
        default: *problem

  /plans/{id}/improve:
    post:
      operationId: improvePlan
      tags: [Plans]
      x-role: planner
      summary: Queue a new plan that starts from a finished one
      description: >-
        It works under the fleet's current pins, uses CSA+ and the next seed, keeps every rule, and tries each unassigned
        stop again, also one taken off by hand.
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              description: What is left out stays as in the plan that is improved.
              type: object
              additionalProperties: false
              properties:
                objective: {$ref: "#/components/schemas/Objective"}
                time_limit_seconds: {$ref: "#/components/schemas/TimeLimit"}
      responses: {"202": *queued, default: *problem}

components:
  responses:
    Plan:
      description: The plan, with its routes once it is `done`.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Plan"}
    PlanSummary:
      description: The plan, without its routes.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/PlanSummary"}
    Plans:
      description: The plans, without their routes.
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            required: [items, next]
            properties:
              items: {type: array, items: {$ref: "#/components/schemas/PlanSummary"}}
              next: {$ref: "#/components/schemas/Next"}
