paths:
  /fleets:
    get:
      operationId: listFleets
      tags: [Fleets]
      x-role: viewer
      summary: List fleets by name
      parameters:
        - $ref: "#/components/parameters/OfDepot"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The fleets.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Fleet"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: &problem {$ref: "#/components/responses/Problem"}
    post:
      operationId: createFleet
      tags: [Fleets]
      x-role: planner
      summary: Create a fleet
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewFleet"}
      responses:
        "201": &fleet
          description: The fleet.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Fleet"}
        default: *problem

  /fleets/{id}:
    parameters:
      - $ref: "#/components/parameters/ID"
    get:
      operationId: getFleet
      tags: [Fleets]
      x-role: viewer
      summary: Get a fleet
      responses: {"200": *fleet, default: *problem}
    patch:
      operationId: updateFleet
      tags: [Fleets]
      x-role: planner
      summary: Change a fleet
      description: No plan changes. The depot is fixed at creation.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/FleetChange"}
      responses: {"200": *fleet, default: *problem}
    delete:
      operationId: deleteFleet
      tags: [Fleets]
      x-role: planner
      summary: Remove a fleet
      description: Its plans stay.
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

  /depots/{id}/fleets/import:
    post:
      operationId: importFleet
      tags: [Fleets]
      x-role: planner
      summary: Create a fleet from a file of salesmen
      parameters:
        - $ref: "#/components/parameters/ID"
        - {name: name, in: query, required: true, schema: {$ref: "#/components/schemas/Name"}, description: "The fleet's name."}
        - $ref: "#/components/parameters/Filename"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "201": &imported
          description: What came of it.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/FleetImport"}
        default: *problem

  /fleets/{id}/import:
    post:
      operationId: importSalesmen
      tags: [Fleets]
      x-role: planner
      summary: Merge a file of salesmen into a fleet
      description: Rows are matched to salesmen by name, in any case. docs/importing.md has the rules.
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/Filename"
        - {name: remove_missing, in: query, schema: {type: boolean, default: false}, description: "Removes the salesmen whom the file lacks."}
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses: {"200": *imported, default: *problem}

  /fleets/{id}/export:
    get:
      operationId: exportFleet
      tags: [Fleets]
      x-role: viewer
      summary: Download a fleet's salesmen with their terms
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/TableFormat"
      responses:
        "200": {$ref: "#/components/responses/Table"}
        default: *problem

components:
  schemas:
    FleetChange: &change
      type: object
      additionalProperties: false
      properties: &fields
        name: {$ref: "#/components/schemas/Name"}
        speed_kmh: {type: number, description: "Turns distances into times; 30 for a new fleet. A plan on roads takes the router's times instead."}
        detour_factor: {type: number, minimum: 1, maximum: 10, description: "Multiplies great circles where travel is estimated; 1 for a new fleet."}
        size:
          description: The number of salesmen. Given in place of `salesmen`, it cuts the list, or fills it with numbered ones.
          type: integer
          minimum: 1
          maximum: 2000
        salesmen:
          description: Names, or objects. Whoever is not listed is removed.
          type: array
          items:
            oneOf:
              - $ref: "#/components/schemas/Name"
              - $ref: "#/components/schemas/SalesmanChange"
    NewFleet:
      <<: *change
      description: It needs `size` or `salesmen`.
      required: [depot_id, name]
      properties:
        <<: *fields
        depot_id: {$ref: "#/components/schemas/ID"}
      example: {depot_id: 1, name: Vans, size: 6}
    Fleet:
      <<: *change
      required: [id, depot_id, name, speed_kmh, detour_factor, size, salesmen]
      properties:
        <<: *fields
        id: {$ref: "#/components/schemas/ID"}
        depot_id: {$ref: "#/components/schemas/ID"}
        salesmen: {type: array, items: {$ref: "#/components/schemas/Salesman"}}
    SalesmanChange:
      description: With `id`, it renames that salesman. `terms` replaces all of them, so `{}` clears them; without it they stay.
      type: object
      additionalProperties: false
      required: [name]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        name: {$ref: "#/components/schemas/Name"}
        terms: {$ref: "#/components/schemas/TermsChange"}
    Salesman:
      description: Only those who have any have `terms`.
      type: object
      additionalProperties: false
      required: [id, name]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        name: {$ref: "#/components/schemas/Name"}
        terms: {$ref: "#/components/schemas/Terms"}
    FleetImport:
      type: object
      additionalProperties: false
      required: [fleet, created, updated, removed, left_out, warnings]
      properties:
        fleet: {$ref: "#/components/schemas/Fleet"}
        created: {type: integer, description: "Salesmen added."}
        updated: {type: integer, description: "Rows whose name the fleet had."}
        removed: {type: integer, description: "Salesmen whom the file lacks, and who were removed."}
        left_out: {type: integer, description: "Salesmen whom the file lacks, and who stay."}
        warnings: {$ref: "#/components/schemas/Warnings"}
