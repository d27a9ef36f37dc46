components:
  schemas:
    Route:
      description: >-
        One salesman's ordered stops. `start`, `end` and `breaches` are in every plan with rules, and the other optional
        fields where those rules apply. Times are seconds after the midnight of the plan's date.
      type: object
      additionalProperties: false
      required: [salesman, stops, length, travel, service_seconds, legs]
      properties:
        salesman: {type: string}
        stops: {type: array, items: {type: string}, description: "Their ids in order, without the depot."}
        length: {type: number, description: "In the plan's `unit`."}
        travel: {type: number, description: "The sum of the legs, in the plan's `travel_unit`."}
        service_seconds: {type: number}
        legs: {type: array, items: {type: number}, description: "To each stop, then to the end if there is one. Without a start, the first is 0."}
        start: {$ref: "#/components/schemas/RouteEnd"}
        end: {$ref: "#/components/schemas/RouteEnd"}
        shift: {$ref: "#/components/schemas/Span"}
        day: {$ref: "#/components/schemas/Day"}
        load: {type: array, items: {type: number}, description: "The sum of the demands, for each dimension in use."}
        capacity: {type: array, items: {type: number}, description: "The limit for each of `load`. It is absent if there is none."}
        breaches:
          description: The rules that the route breaks.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [text]
            properties:
              stop: {type: string, description: "Absent if it concerns the whole route."}
              text: {type: string, description: "Reads on from the stop's name, or else the salesman's."}
    RouteEnd:
      description: Where a route starts or ends.
      type: object
      additionalProperties: false
      required: [kind]
      properties:
        kind: {type: string, enum: [depot, base, none]}
        id: {type: string}
        name: {type: string}
    Span:
      description: Seconds after midnight. A span that never closes has no `to`.
      type: object
      additionalProperties: false
      required: [from]
      properties:
        from: {type: number}
        to: {type: number}
    Day:
      description: A route against the clock. It is absent for an idle salesman, and in a plan without times of day.
      type: object
      additionalProperties: false
      required: [leave, return, waiting_seconds, visits]
      properties:
        leave: {type: number}
        return: {type: number}
        waiting_seconds: {type: number}
        break:
          type: object
          additionalProperties: false
          required: [after_stops, begin, seconds]
          properties:
            after_stops: {type: integer, description: "How many stops are served before it."}
            begin: {type: number}
            seconds: {type: number}
        visits:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [stop, arrive, begin, leave]
            properties:
              stop: {type: string}
              arrive: {type: number}
              begin: {type: number, description: "When the service begins."}
              leave: {type: number}
              windows: {type: array, items: {$ref: "#/components/schemas/Span"}}
    UnassignedStop:
      type: object
      additionalProperties: false
      required: [stop, reason]
      properties:
        stop: {type: string}
        reason: {type: string, description: "Reads on from the stop's name."}
    History:
      description: Each improvement during the search. More than 500 are thinned evenly.
      type: array
      items:
        type: object
        additionalProperties: false
        required: [seconds, iteration, max, total]
        properties:
          seconds: {type: number}
          iteration: {type: integer, format: int64}
          max: {type: number}
          total: {type: number}
