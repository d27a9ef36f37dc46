paths:
  /what-ifs:
    post:
      operationId: createWhatIf
      tags: [What-ifs]
      x-role: planner
      summary: Queue a plan for each number of salesmen in a range
      description: The salesmen have the terms of the fleet's, in order, and any more those of its last. Absences and pins play no part.
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewWhatIf"}
      responses:
        "202":
          description: The new what-if.
          headers:
            Location: {$ref: "#/components/headers/Location"}
          content: &whatIf
            application/json:
              schema: {$ref: "#/components/schemas/WhatIf"}
        default: &problem {$ref: "#/components/responses/Problem"}

  /what-ifs/{id}:
    parameters:
      - $ref: "#/components/parameters/ID"
    get:
      operationId: getWhatIf
      tags: [What-ifs]
      x-role: viewer
      summary: Get a what-if, and how many salesmen a limit needs
      parameters:
        - {name: within, in: query, schema: {type: number}, description: "A limit above 0 for the longest route, in the plans' unit. It adds `need`."}
      responses:
        "200": {description: "The what-if.", content: *whatIf}
        default: *problem
    delete:
      operationId: deleteWhatIf
      tags: [What-ifs]
      x-role: planner
      summary: Remove a what-if with its plans
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

  /fleets/{id}/what-ifs:
    get:
      operationId: listWhatIfs
      tags: [What-ifs]
      x-role: viewer
      summary: List a fleet's what-ifs, newest first
      description: Always paged.
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The what-ifs.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/WhatIf"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: *problem

components:
  schemas:
    WhatIf:
      type: object
      additionalProperties: false
      required: [id, fleet_id, pending, plans]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        fleet_id: {$ref: "#/components/schemas/ID"}
        pending: {type: boolean, description: "Whether one of its plans has yet to end."}
        plans: {type: array, items: {$ref: "#/components/schemas/PlanSummary"}, description: "The fewest salesmen first."}
        need: {$ref: "#/components/schemas/Need"}
    Need:
      description: How many salesmen keep every route within the limit. A size is enough only if it serves every stop but those of `left_out_count`.
      type: object
      additionalProperties: false
      required: [verdict, salesman_count, plan_id]
      properties:
        verdict:
          description: |
            - `fewest`: that many are enough, and one fewer is proven not to be.
            - `enough`: that many are enough, and no plan was found for fewer.
            - `undecided`: plans that can change the answer have yet to end.
            - `too_few`: no size that was tried is enough.
            - `out_of_reach`: the round trip to one stop is over the limit by itself. Never under rules, where one more salesman may start nearer.
          type: string
          enum: [fewest, enough, undecided, too_few, out_of_reach]
        salesman_count: {type: integer, nullable: true, description: "Null unless the verdict is `fewest` or `enough`."}
        plan_id: {type: integer, format: int64, nullable: true, description: "The plan with that many."}
