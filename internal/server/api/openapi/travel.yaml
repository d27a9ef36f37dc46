paths:
  /matrices:
    get:
      operationId: listMatrices
      tags: [Travel]
      x-role: viewer
      summary: List matrices by name
      parameters:
        - $ref: "#/components/parameters/OfDepot"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The matrices, without their cells.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Matrix"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: &problem {$ref: "#/components/responses/Problem"}

  /depots/{id}/matrices:
    post:
      operationId: createMatrix
      tags: [Travel]
      x-role: planner
      summary: Create a matrix from a file
      parameters:
        - $ref: "#/components/parameters/ID"
        - {name: name, in: query, schema: {type: string, maxLength: 500}, description: "The matrix's name; by default `filename`."}
        - $ref: "#/components/parameters/CellUnit"
        - $ref: "#/components/parameters/Filename"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "201": &imported
          description: The matrix, with what was odd about its file.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/MatrixImport"}
        default: *problem

  /matrices/{id}:
    parameters:
      - $ref: "#/components/parameters/ID"
    get:
      operationId: getMatrix
      tags: [Travel]
      x-role: viewer
      summary: Get a matrix
      responses: &matrix
        "200":
          description: The matrix, without its cells.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Matrix"}
        default: *problem
    patch:
      operationId: renameMatrix
      tags: [Travel]
      x-role: planner
      summary: Rename a matrix
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                name: {$ref: "#/components/schemas/Name"}
      responses: *matrix
    delete:
      operationId: deleteMatrix
      tags: [Travel]
      x-role: planner
      summary: Remove a matrix
      description: No plan changes. The runs of a schedule that names it fail.
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

  /matrices/{id}/cells:
    put:
      operationId: replaceMatrix
      tags: [Travel]
      x-role: planner
      summary: Replace a matrix's cells with a file
      description: No plan changes.
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/CellUnit"
        - $ref: "#/components/parameters/Filename"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses: {"200": *imported, default: *problem}

  /matrices/{id}/export:
    get:
      operationId: exportMatrix
      tags: [Travel]
      x-role: viewer
      summary: Download a matrix's cells
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/TableFormat"
      responses:
        "200": {$ref: "#/components/responses/Table"}
        default: *problem

  /roads:
    get:
      operationId: getRoads
      tags: [Travel]
      x-role: viewer
      summary: Count the router's stored legs
      description: No request sets or shows the router's address.
      responses: &roads
        "200":
          description: What is stored.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Roads"}
        default: *problem

  /roads/refresh:
    post:
      operationId: refreshRoads
      tags: [Travel]
      x-role: admin
      summary: Forget the stored legs
      description: Later plans ask the router again. No plan changes. It needs the role `admin`.
      responses: *roads

  /plans/{id}/shapes:
    post:
      operationId: retryShapes
      tags: [Travel]
      x-role: planner
      summary: Ask the router again for the shapes that a finished plan on roads lacks
      parameters:
        - $ref: "#/components/parameters/ID"
      responses:
        "200": {$ref: "#/components/responses/Plan"}
        default: *problem

components:
  parameters:
    CellUnit:
      name: unit
      in: query
      description: The unit of the file's cells. Without one from here or from the file, they are plain numbers.
      schema: {type: string, enum: [m, km, mi, s, min, h]}

  schemas:
    Matrix: &object
      type: object
      additionalProperties: false
      required: [id, depot_id, name, unit, location_count, uploaded_at]
      properties: &fields
        id: {$ref: "#/components/schemas/ID"}
        depot_id: {$ref: "#/components/schemas/ID"}
        name: {$ref: "#/components/schemas/Name"}
        unit: {$ref: "#/components/schemas/TravelUnit"}
        location_count: {type: integer}
        uploaded_at: {$ref: "#/components/schemas/Time"}
    MatrixImport:
      <<: *object
      required: [id, depot_id, name, unit, location_count, uploaded_at, warnings]
      properties:
        <<: *fields
        warnings: {$ref: "#/components/schemas/Warnings"}
    Roads:
      type: object
      additionalProperties: false
      required: [has_router, leg_count, position_count, bytes, oldest_asked_at]
      properties:
        has_router: {type: boolean}
        leg_count: {type: integer, format: int64}
        position_count: {type: integer, format: int64}
        bytes: {type: integer, format: int64, description: "What the legs take in the database."}
        oldest_asked_at: {type: string, format: date-time, nullable: true, description: "When the router gave the oldest of them."}
    TravelUnit: {type: string, enum: [m, s, units], description: "Metres, seconds or plain numbers."}
    TravelSource:
      description: >-
        Where a plan's legs come from: the router, a matrix, `x` and `y` on a plane, or an estimate, which is great circles
        times the fleet's detour factor.
      type: string
      enum: [roads, matrix, plane, estimate]
    Legs:
      description: Only a plan that asked for roads has this.
      type: object
      additionalProperties: false
      required: [pending, fetched, wanted]
      properties:
        pending: {type: boolean, description: "The router has yet to answer, and the plan stays `queued`."}
        wanted: {type: integer, description: "The legs that were not stored."}
        fetched: {type: integer, description: "Those of them that have come."}
