paths:
  /schedules:
    get:
      operationId: listSchedules
      tags: [Schedules]
      x-role: viewer
      summary: List schedules, oldest first
      parameters:
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The schedules.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Schedule"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: &problem {$ref: "#/components/responses/Problem"}
    post:
      operationId: createSchedule
      tags: [Schedules]
      x-role: planner
      summary: Create a schedule
      description: Unless it says otherwise, it is stable with a tolerance of 2 percent, runs every day, and has its other switches off.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewSchedule"}
      responses:
        "201":
          description: The new schedule.
          headers:
            Location: {$ref: "#/components/headers/Location"}
          content: &schedule
            application/json:
              schema: {$ref: "#/components/schemas/Schedule"}
        default: *problem

  /schedules/{id}:
    parameters:
      - $ref: "#/components/parameters/ID"
    get:
      operationId: getSchedule
      tags: [Schedules]
      x-role: viewer
      summary: Get a schedule
      responses: &found
        "200": {description: "The schedule.", content: *schedule}
        default: *problem
    patch:
      operationId: updateSchedule
      tags: [Schedules]
      x-role: planner
      summary: Change, pause or resume a schedule
      description: The fleet is fixed at creation.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ScheduleChange"}
      responses: *found
    delete:
      operationId: deleteSchedule
      tags: [Schedules]
      x-role: planner
      summary: Remove a schedule with its runs
      description: Its plans stay.
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

  /schedules/{id}/runs:
    parameters:
      - $ref: "#/components/parameters/ID"
    get:
      operationId: listScheduleRuns
      tags: [Schedules]
      x-role: viewer
      summary: List a schedule's runs, newest first
      description: Always paged.
      parameters:
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The runs.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/ScheduleRun"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: *problem
    post:
      operationId: runSchedule
      tags: [Schedules]
      x-role: planner
      summary: Run a schedule now
      description: The regular run still takes place.
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      responses:
        "202":
          description: The new run.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ScheduleRun"}
        default: *problem

components:
  schemas:
    ScheduleChange: &change
      type: object
      additionalProperties: false
      properties: &fields
        time: {type: string, example: "02:30", description: "The local time of day."}
        time_zone: {type: string, example: Europe/Berlin}
        weekdays: {type: array, items: {type: string, example: Mon}, description: "The days on which it runs."}
        next_day: {type: boolean, description: "Plans the day after the run."}
        publish: {type: boolean, description: "Publishes the result, unless a person's plan is in the way."}
        paused: {type: boolean, description: "Stops the regular runs. They are not made up for."}
        time_limit_seconds: {$ref: "#/components/schemas/TimeLimit"}
        matrix_id: {$ref: "#/components/schemas/MatrixID"}
        roads: {type: boolean, description: "As for a plan."}
        allow_estimates: {type: boolean, description: "As for a plan."}
        measure: {type: string, enum: ["", distance, time, stops, share], description: "As for a plan. Empty leaves each plan its default."}
        objective: {type: string, enum: ["", total, even], description: "As for a plan. Empty is `total`."}
        allow_idle: {type: boolean, description: "As for a plan."}
        stable: {type: boolean, description: "As for a plan."}
        tolerance_percent: {type: number, minimum: 0, maximum: 100, description: "As for a plan."}
        fair: {type: boolean, description: "As for a plan."}
    NewSchedule:
      <<: *change
      required: [fleet_id, time, time_zone]
      properties:
        <<: *fields
        fleet_id: {$ref: "#/components/schemas/ID"}
      example: {fleet_id: 1, time: "02:30", time_zone: Europe/Berlin, time_limit_seconds: 60}
    Schedule:
      <<: *change
      required: [id, fleet_id, time, time_zone, weekdays, next_day, publish, paused, time_limit_seconds, matrix_id, roads,
        allow_estimates, measure, objective, allow_idle, stable, tolerance_percent, fair, next_run_at]
      properties:
        <<: *fields
        id: {$ref: "#/components/schemas/ID"}
        fleet_id: {$ref: "#/components/schemas/ID"}
        next_run_at: {type: string, format: date-time, nullable: true, description: "Null while it is paused. It lies in the past while no worker runs."}
    ScheduleRun:
      type: object
      additionalProperties: false
      required: [id, local_date, plan_date, manual, outcome, unassigned_count, plan_id, created_at]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        local_date: {type: string, format: date, description: "The day of the run, in the schedule's zone."}
        plan_date: {type: string, format: date, description: "The day that it plans."}
        manual: {type: boolean, description: "Whether someone asked for it."}
        outcome: {type: string, enum: [planning, published, draft, nothing_to_plan, missed, failed], description: "docs/scheduling.md explains each."}
        reason: {type: string, description: "Why it came to that."}
        unassigned_count: {type: integer, description: "The stops that its plan left on no route."}
        plan_id: {type: integer, format: int64, nullable: true, description: "Null if it made no plan, or that has been removed."}
        created_at: {$ref: "#/components/schemas/Time"}
