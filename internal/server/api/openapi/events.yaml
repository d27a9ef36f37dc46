paths:
  /plans/{id}/events:
    get:
      operationId: streamPlan
      tags: [Plans]
      x-role: viewer
      summary: Follow a plan until it ends
      description: |
        A stream of server-sent events, whose data is JSON.

        | Event | Data | When |
        |---|---|---|
        | `progress` | `ProgressEvent` | About every second, and at each change |
        | `best` | `BestEvent` | At better routes. Each replaces the one before |
        | `end` | `PlanSummary` | The plan has ended, and so does the stream |
        | `removed` | `RemovedEvent` | The plan was removed. The stream ends |

        A stream that ends without `end` or `removed` was interrupted, as by a restart or the end of its token.
        Open it again: it begins with the present state.
      parameters:
        - $ref: "#/components/parameters/ID"
      responses:
        "200":
          description: The events.
          content:
            text/event-stream:
              schema: {$ref: "#/components/schemas/File"}
          # OpenAPI 3.0 cannot describe events, so this names the schema of each.
          x-events: {progress: ProgressEvent, best: BestEvent, end: PlanSummary, removed: RemovedEvent}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    ProgressEvent:
      type: object
      additionalProperties: false
      required: [status, elapsed_seconds, time_limit_seconds, stopping]
      properties:
        status: {$ref: "#/components/schemas/Status"}
        elapsed_seconds: {type: number}
        time_limit_seconds: {type: number}
        stopping: {type: boolean, description: "Whether it was asked to stop."}
        legs: {$ref: "#/components/schemas/Legs"}
    BestEvent:
      type: object
      additionalProperties: false
      required: [travel_source, unit, max, total, routes, history, unassigned_stop_ids]
      properties:
        travel_source: {$ref: "#/components/schemas/TravelSource"}
        unit: {$ref: "#/components/schemas/Unit"}
        max: {type: number}
        total: {type: number}
        history: {$ref: "#/components/schemas/History"}
        unassigned_stop_ids: {$ref: "#/components/schemas/StopIDs"}
        routes:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [salesman, length, stop_ids]
            properties:
              salesman: {type: string}
              length: {type: number}
              stop_ids: {$ref: "#/components/schemas/StopIDs"}
    RemovedEvent:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {$ref: "#/components/schemas/ID"}
