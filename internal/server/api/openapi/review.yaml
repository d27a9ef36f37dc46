paths:
  /depots/{id}/review:
    get:
      operationId: getReview
      tags: [Stops]
      x-role: viewer
      summary: List the stops that need a person to place them
      description: Active ones come first. The depot must be geographic. To place a stop yourself, `PATCH` its `lat` and `lon`.
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The stops, with the counts of the whole depot.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Review"}
        default: &problem {$ref: "#/components/responses/Problem"}

  /depots/{id}/review/accept:
    post:
      operationId: acceptMatches
      tags: [Stops]
      x-role: planner
      summary: Place doubtful stops at their best matches
      description: Stops that are not doubtful are passed over.
      parameters:
        - $ref: "#/components/parameters/ID"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [ids]
              properties:
                ids: {$ref: "#/components/schemas/StopIDs"}
      responses:
        "200":
          description: How many stops were placed.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [placed]
                properties:
                  placed: {type: integer}
        default: *problem

  /depots/{id}/review/again:
    post:
      operationId: lookUpAgain
      tags: [Stops]
      x-role: planner
      summary: Look up the stops under review again
      description: It asks the geocoder, not the cache.
      parameters:
        - $ref: "#/components/parameters/ID"
      responses:
        "204": {description: "The lookups are queued."}
        default: *problem

components:
  schemas:
    Review:
      type: object
      additionalProperties: false
      required: [geocoder, located, waiting, stops, next]
      properties:
        geocoder: {type: boolean, description: "Whether the server has one."}
        located: {type: integer, description: "Stops that have a position."}
        waiting: {type: integer, description: "Stops that the geocoder has yet to be asked for."}
        stops: {type: array, items: {$ref: "#/components/schemas/UnlocatedStop"}}
        next: {$ref: "#/components/schemas/Next"}
    UnlocatedStop:
      type: object
      additionalProperties: false
      required: [id, name, address, active, lookup, reason, matches]
      properties:
        id: {type: string}
        name: {type: string}
        address: {type: string}
        active: {type: boolean}
        lookup: {type: string, enum: ["", doubtful, not_found, failed], description: "Empty if it was never looked up."}
        reason: {type: string, description: "Why it has no position."}
        matches:
          description: What a doubtful address may mean, best first.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [lat, lon, label, precision]
            properties:
              lat: {type: number}
              lon: {type: number}
              label: {type: string}
              precision: {type: string, enum: [house, street, area]}
