paths:
  /fleets/{id}/salesmen/{salesman}/terms:
    parameters:
      - $ref: "#/components/parameters/ID"
      - $ref: "#/components/parameters/Salesman"
    get:
      operationId: getTerms
      tags: [Fleets]
      x-role: viewer
      summary: Get a salesman's terms
      responses: &terms
        "200":
          description: The terms.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Terms"}
        default: &problem {$ref: "#/components/responses/Problem"}
    patch:
      operationId: updateTerms
      tags: [Fleets]
      x-role: planner
      summary: Change a salesman's terms
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TermsChange"}
      responses: *terms

  /fleets/{id}/absences:
    get:
      operationId: listAbsences
      tags: [Fleets]
      x-role: viewer
      summary: List the dates on which someone is absent
      parameters:
        - $ref: "#/components/parameters/ID"
        - {name: from, in: query, schema: {$ref: "#/components/schemas/Date"}, description: "The first date; by default the server's today."}
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The absences, earliest first.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Absence"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: *problem

  /fleets/{id}/absences/{date}:
    put:
      operationId: setAbsent
      tags: [Fleets]
      x-role: planner
      summary: Replace who is absent on a date
      description: Plans that exist stay as they are.
      parameters:
        - $ref: "#/components/parameters/ID"
        - {name: date, in: path, required: true, schema: {$ref: "#/components/schemas/Date"}, description: "The day of the absence."}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [salesman_ids]
              properties:
                salesman_ids: {type: array, items: {$ref: "#/components/schemas/ID"}, description: "`[]` means that nobody is absent."}
      responses:
        "200":
          description: Who is now absent.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Absence"}
        default: *problem

components:
  schemas:
    TermsChange: &change
      description: How a salesman works. Null is no rule. docs/rules.md says what each means.
      type: object
      additionalProperties: false
      properties:
        start: {$ref: "#/components/schemas/Base"}
        end: {$ref: "#/components/schemas/Base"}
        shift: {nullable: true, allOf: [{$ref: "#/components/schemas/Window"}]}
        break:
          description: It lasts `seconds`, and begins within `window`.
          type: object
          nullable: true
          additionalProperties: false
          properties:
            seconds: {type: number, example: 1800}
            window: {$ref: "#/components/schemas/Window"}
        capacity: {type: number, nullable: true, minimum: 0, description: "The most that the demands of a route may add up to."}
        max_stops: {type: integer, nullable: true, minimum: 1, description: "The most stops on a route."}
        speed_factor: {type: number, nullable: true, minimum: 0.01, maximum: 10, description: "0.5 doubles travel times."}
        skills: {type: array, items: {type: string}}
    Terms:
      <<: *change
      required: [start, end, shift, break, capacity, max_stops, speed_factor, skills]
    Base:
      description: >-
        Where a route starts or ends: null for the fleet's depot, or one of `depot_id`, a home's position and `none`. It is
        replaced whole, and must have the same kind of position as the fleet's depot. A matrix needs a row for each base:
        another depot's `matrix_row` or name, and for a home `Ann's home`, or `Ann's second home` if she ends at another
        than she starts at.
      type: object
      nullable: true
      additionalProperties: false
      properties:
        depot_id: {$ref: "#/components/schemas/ID"}
        lat: {$ref: "#/components/schemas/Latitude"}
        lon: {$ref: "#/components/schemas/Longitude"}
        x: {$ref: "#/components/schemas/Coordinate"}
        y: {$ref: "#/components/schemas/Coordinate"}
        none: {type: boolean, description: "The route starts at its first stop, or ends at its last."}
    Absence:
      type: object
      additionalProperties: false
      required: [date, salesman_ids]
      properties:
        date: {$ref: "#/components/schemas/Date"}
        salesman_ids: {type: array, items: {$ref: "#/components/schemas/ID"}}
