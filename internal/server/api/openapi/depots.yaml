paths:
  /depots:
    get:
      operationId: listDepots
      tags: [Depots]
      x-role: viewer
      summary: List depots by name
      parameters:
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The depots.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Depot"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: &problem {$ref: "#/components/responses/Problem"}
    post:
      operationId: createDepot
      tags: [Depots]
      x-role: planner
      summary: Create a depot
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewDepot"}
      responses:
        "201": &depot
          description: The depot.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Depot"}
        default: *problem

  /depots/{id}:
    parameters:
      - $ref: "#/components/parameters/ID"
    get:
      operationId: getDepot
      tags: [Depots]
      x-role: viewer
      summary: Get a depot
      responses: {"200": *depot, default: *problem}
    patch:
      operationId: updateDepot
      tags: [Depots]
      x-role: planner
      summary: Change a depot
      description: No plan changes. The `metric` cannot change while a salesman's start or end depends on it.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DepotChange"}
      responses: {"200": *depot, default: *problem}
    delete:
      operationId: deleteDepot
      tags: [Depots]
      x-role: planner
      summary: Remove a depot with its stops, fleets, matrices and plans
      description: It is refused, with their names, while salesmen of another depot start or end there.
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

components:
  schemas:
    DepotChange: &change
      type: object
      additionalProperties: false
      properties: &fields
        name: {$ref: "#/components/schemas/Name"}
        lat: {$ref: "#/components/schemas/Latitude"}
        lon: {$ref: "#/components/schemas/Longitude"}
        x: {$ref: "#/components/schemas/Coordinate"}
        y: {$ref: "#/components/schemas/Coordinate"}
        metric:
          description: >-
            The kind of position that the depot and its stops have. It follows the position, so give it only without one.
            What is planned on a matrix needs no position.
          type: string
          enum: [geographic, planar]
        matrix_row:
          description: >-
            The id of the depot's row in a matrix. If it is empty, a plan takes the row named like the depot or `depot`,
            else that of the nearest stop, with a warning.
          type: string
    NewDepot:
      <<: *change
      required: [name]
      example: {name: Valencia, lat: 39.47, lon: -0.376}
    Depot:
      <<: *change
      required: [id, name, metric, matrix_row, demo, stop_count, active_stop_count]
      properties:
        <<: *fields
        id: {$ref: "#/components/schemas/ID"}
        demo: {type: boolean, description: "Whether it is the depot of `serve --demo`."}
        stop_count: {type: integer}
        active_stop_count: {type: integer}
