# What a plan is asked for with, and what it gives back. These share their fields by anchors, so they share a file.
components:
  schemas:
    NewPlan:
      type: object
      additionalProperties: false
      required: [fleet_id]
      properties:
        <<: &settings
          fleet_id: {$ref: "#/components/schemas/ID"}
          date: {type: string, format: date, description: "The day to plan; by default the server's today."}
          time_limit_seconds: {$ref: "#/components/schemas/TimeLimit"}
          matrix_id: {$ref: "#/components/schemas/MatrixID"}
          roads:
            description: Takes distances and durations from the router. It is refused without one, with `matrix_id`, and for a planar depot.
            type: boolean
            default: false
          allow_estimates:
            description: With `roads`, uses estimates if the router is down or not set up. Otherwise the plan fails.
            type: boolean
            default: false
          measure: {$ref: "#/components/schemas/Measure"}
          objective: {$ref: "#/components/schemas/Objective"}
          allow_idle: {type: boolean, default: false, description: "Lets a salesman go without stops."}
          algorithm: {$ref: "#/components/schemas/Algorithm"}
          seed: {type: integer, format: int64, minimum: 0, default: 1, description: "Of the search's random choices."}
          stable: {type: boolean, default: false, description: "Keeps salesmen on their stops of the fleet's last published plan. It needs `csa-plus`."}
          tolerance_percent:
            description: How much longer the longest route may be for fewer changes; by default 2. Only with `stable`, and null in other plans.
            type: number
            nullable: true
            minimum: 0
            maximum: 100
          fair: {type: boolean, default: false, description: "Gives the lighter routes to those who worked most in the four weeks before."}
        salesman_ids: {type: array, items: {$ref: "#/components/schemas/ID"}, description: "Who works; by default all who are not absent."}
      example: {fleet_id: 1, time_limit_seconds: 5}

    NewWhatIf:
      description: A plan's settings, of which `stable` and `fair` must be false, and a range of at most 20 sizes.
      type: object
      additionalProperties: false
      required: [fleet_id, to]
      properties:
        <<: *settings
        from: {type: integer, minimum: 1, default: 1, description: "The fewest salesmen to try."}
        to: {type: integer, minimum: 1, maximum: 2000, description: "The most."}
      example: {fleet_id: 1, from: 4, to: 8, time_limit_seconds: 5}

    PlanSummary: &plan
      description: A plan without its routes. Its settings have their defaults filled in. Names and counts are as they were when it was created.
      type: object
      additionalProperties: false
      required: [id, status, depot_id, fleet_id, date, matrix_id, roads, allow_estimates, measure, objective, allow_idle, algorithm,
        seed, time_limit_seconds, stable, tolerance_percent, fair, source_id, revision, published, previous_id, changed_hands,
        depot_name, fleet_name, stop_count, salesman_count, created_at, started_at, finished_at, travel_source, warnings, rules,
        unit, left_out_count]
      properties: &summary
        <<: *settings
        id: {$ref: "#/components/schemas/ID"}
        status: {$ref: "#/components/schemas/Status"}
        error: {type: string, description: "Why it has `failed`."}
        depot_id: {$ref: "#/components/schemas/ID"}
        fleet_id: {type: integer, format: int64, nullable: true, description: "Null once the fleet is removed."}
        depot_name: {type: string}
        fleet_name: {type: string}
        stop_count: {type: integer, description: "It includes the unassigned stops."}
        salesman_count: {type: integer}
        created_at: {$ref: "#/components/schemas/Time"}
        started_at: {type: string, format: date-time, nullable: true}
        finished_at: {type: string, format: date-time, nullable: true}
        warnings: {$ref: "#/components/schemas/Warnings"}
        rules: {type: array, items: {type: string}, description: "The kinds of rule that bind it, in words."}

        source_id: {type: integer, format: int64, nullable: true, description: "The plan that was edited or improved to make this one."}
        revision: {type: integer, minimum: 1}
        edit: {type: string, description: "What changed in this revision, in words."}
        published: {type: boolean, description: "Whether it is the one plan for its fleet and date."}
        published_at: {$ref: "#/components/schemas/Time"}
        published_by: {type: string, description: "Who published it. A plan that was replaced keeps this and `published_at`."}
        previous_id: {type: integer, format: int64, nullable: true, description: "The published plan that a stable one starts from."}
        changed_hands: {type: integer, nullable: true, description: "The stops that another salesman had in that plan. Null without one, and until the plan is `done`."}

        travel_source: {$ref: "#/components/schemas/TravelSource"}
        detour_factor: &detour {type: number, description: "Of an estimate only: what its great circles are multiplied by."}
        travel_note: &note {type: string, description: "Of an estimate only: a label to show beside its lengths."}
        fallback_reason: {type: string, description: "Why a plan that asked for roads is an estimate."}
        legs: {$ref: "#/components/schemas/Legs"}
        left_out_count:
          description: >-
            Stops that are unlocated or off the roads. They count in `stop_count` and `unassigned_count`, and the result
            lists each with its reason.
          type: integer

        unit: {$ref: "#/components/schemas/Unit"}
        max: &max {type: number, description: "The length of the longest route, once the plan is `done`."}
        total: &total {type: number, description: "The length of all routes, once the plan is `done`."}
        lower_bound: &bound
          description: >-
            No plan has a shorter longest route. It is there once the plan is `done`, and 0 if a rule is breached or a stop
            is unassigned, other than those of `left_out_count`.
          type: number
        unassigned_count: {type: integer, description: "Stops on no route, once the plan is `done`."}
        breach_count: {type: integer, description: "Rules that its routes break, once the plan is `done`."}

    Result:
      description: A finished plan as `evenroute solve --format json` gives it.
      type: object
      additionalProperties: false
      required: [max, total, lower_bound, proven, optimality, unit, travel_unit, measure, objective, algorithm, seed, iterations,
        seconds, warnings, depot, routes, unassigned, history]
      properties: &result
        max: *max
        total: *total
        lower_bound: *bound
        lower_bound_stop: {type: string, description: "The stop whose round trip gives the bound. It is absent if the sum of all work does."}
        proven: {type: boolean, description: "Whether `max` meets the bound."}
        optimality: {type: string, description: "The gap between them in words, or why there is no bound."}
        unit: {$ref: "#/components/schemas/Unit"}
        travel_unit: {$ref: "#/components/schemas/TravelUnit"}
        measure: {$ref: "#/components/schemas/Measure"}
        objective: {$ref: "#/components/schemas/Objective"}
        algorithm: {$ref: "#/components/schemas/Algorithm"}
        seed: {type: integer, format: int64}
        iterations: {type: integer, format: int64}
        seconds: {type: number, description: "How long the search took."}
        warnings: {$ref: "#/components/schemas/Warnings"}
        depot: {type: string, description: "The depot's id among the locations."}
        routes: {type: array, items: {$ref: "#/components/schemas/Route"}, description: "One for each salesman, idle or not."}
        unassigned: {type: array, items: {$ref: "#/components/schemas/UnassignedStop"}}
        history: {$ref: "#/components/schemas/History"}
        changed_hands: {type: integer, description: "The stops that another salesman had in the previous plan."}
        travel_source: {$ref: "#/components/schemas/TravelSource"}
        detour_factor: *detour
        travel_note: *note
        shapes: {type: string, enum: [complete, pending, incomplete], description: "On roads: whether every leg has its line along them."}
        shapes_note: {type: string, description: "Which legs are drawn straight, and why."}

    Plan:
      <<: *plan
      description: Every field of `PlanSummary`, and once it is `done`, every field of `Result`.
      properties:
        <<: [*summary, *result]
        pins:
          description: For each pinned stop's id, the number of its route, from 1. It is absent without pins.
          type: object
          additionalProperties: {type: integer, minimum: 1}

    Status: {type: string, enum: [queued, running, done, failed, cancelled]}
    Unit: {type: string, enum: [m, s, stops, "%", units], description: "Of a plan's lengths: metres, seconds, stops, percent of the shift or plain numbers."}
    TimeLimit: {type: number, minimum: 0.001, maximum: 21600, description: "How long the search may take; 10 for a new plan or schedule."}
    MatrixID:
      description: A matrix of the fleet's depot to plan on. Null plans by positions. In a plan, it is also null once the matrix is removed.
      type: integer
      format: int64
      nullable: true
    Measure:
      description: >-
        What is balanced. By default it is `time` on roads and with service times or durations, else `distance`.
        `share` is of the shift, so every salesman needs one.
      type: string
      enum: [distance, time, stops, share]
    Objective:
      description: What breaks ties in the longest route. `total`, the default, is the least sum of all routes, and `even` the most even ones.
      type: string
      enum: [total, even]
    Algorithm: {type: string, enum: [csa-plus, csa], default: csa-plus, description: "`csa` is the published algorithm. It is refused under rules."}
