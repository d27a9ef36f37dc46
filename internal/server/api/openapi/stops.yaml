paths:
  /depots/{id}/stops:
    parameters:
      - $ref: "#/components/parameters/ID"
    get:
      operationId: listStops
      tags: [Stops]
      x-role: viewer
      summary: List or search a depot's stops
      description: >-
        Always paged, oldest first. With `q`, `active` or `sort`, pages go by position, so a change between two requests can shift them.
      parameters:
        - {name: q, in: query, schema: {type: string}, description: "Words, each of which a stop must have in its id, name, address or notes."}
        - {name: active, in: query, schema: {type: boolean}, description: "Only active stops, or only the others."}
        - name: sort
          in: query
          description: What to sort by. A leading `-` reverses the order.
          schema: {type: string, enum: [id, name, service, -id, -name, -service]}
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The stops.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Stop"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: &problem {$ref: "#/components/responses/Problem"}
    post:
      operationId: createStop
      tags: [Stops]
      x-role: planner
      summary: Create a stop
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewStop"}
      responses:
        "201": &stop
          description: The stop.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Stop"}
        default: *problem
    patch:
      operationId: switchStops
      tags: [Stops]
      x-role: planner
      summary: Switch many stops on or off
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/StopSwitch"}
      responses:
        "200":
          description: How many stops were switched.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [changed]
                properties:
                  changed: {type: integer}
        default: *problem

  /depots/{id}/stops/{stop}:
    parameters:
      - $ref: "#/components/parameters/ID"
      - $ref: "#/components/parameters/Stop"
    get:
      operationId: getStop
      tags: [Stops]
      x-role: viewer
      summary: Get a stop
      responses: {"200": *stop, default: *problem}
    patch:
      operationId: updateStop
      tags: [Stops]
      x-role: planner
      summary: Change a stop
      description: No plan changes. A list is replaced whole, and `[]` clears it.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/StopChange"}
      responses: {"200": *stop, default: *problem}
    delete:
      operationId: deleteStop
      tags: [Stops]
      x-role: planner
      summary: Remove a stop
      description: No plan changes.
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

  /depots/{id}/stops/import:
    post:
      operationId: importStops
      tags: [Stops]
      x-role: planner
      summary: Import stops from a file
      description: Adds new ids and updates known ones, all or nothing. docs/importing.md has the rules.
      parameters:
        - $ref: "#/components/parameters/ID"
        - $ref: "#/components/parameters/Filename"
        - {name: dry_run, in: query, schema: {type: boolean, default: false}, description: "Reports what would happen, and saves nothing."}
        - {name: deactivate_missing, in: query, schema: {type: boolean, default: false}, description: "Switches off the stops that the file lacks."}
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: What came of it.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/StopImport"}
        default: *problem

  /depots/{id}/export:
    get:
      operationId: exportStops
      tags: [Stops]
      x-role: viewer
      summary: Download all of a depot's stops
      parameters:
        - $ref: "#/components/parameters/ID"
        - {name: format, in: query, schema: {type: string, enum: [csv, xlsx, geojson], default: csv}, description: "The file's format."}
      responses:
        "200":
          description: The file, which imports as it is.
          headers:
            Content-Disposition: {$ref: "#/components/headers/Disposition"}
          content:
            text/csv: &file
              schema: {$ref: "#/components/schemas/File"}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: *file
            application/geo+json: *file
        default: *problem

components:
  schemas:
    StopChange: &change
      type: object
      additionalProperties: false
      properties:
        id: {type: string, minLength: 1, maxLength: 500, description: "Your own, unique in its depot."}
        name: {type: string, maxLength: 500}
        address:
          description: A stop with an address and no position is looked up. A changed address drops a position that the geocoder found.
          type: string
          maxLength: 10000
        notes: {type: string, maxLength: 10000}
        lat: {$ref: "#/components/schemas/Latitude"}
        lon: {$ref: "#/components/schemas/Longitude"}
        x: {$ref: "#/components/schemas/Coordinate"}
        y: {$ref: "#/components/schemas/Coordinate"}
        service_seconds: {type: number, minimum: 0, description: "The time at the stop."}
        active: {type: boolean, description: "Only active stops are planned. A new stop is active."}
        due_weekdays:
          description: The weekdays on which it is due. With neither these nor `due_dates`, it is due every day.
          type: array
          items: {type: string, example: Mon}
        due_dates: {type: array, items: {$ref: "#/components/schemas/Date"}}
        windows: {type: array, items: {$ref: "#/components/schemas/Window"}, description: "When service may begin."}
        demand: {type: number, minimum: 0, description: "In the unit of the salesmen's capacities."}
        skills: {type: array, items: {type: string}, description: "The salesman must have all of them."}
        priority: {type: integer, minimum: 0, maximum: 100, description: "Where not all stops fit, higher ones are served first."}
        lookup:
          description: What came of looking up the address. It is absent until then, and ignored in a request.
          type: string
          enum: [found, doubtful, not_found, failed]
        lookup_note: {type: string, description: "The place that was found, or why there is none. It is ignored in a request."}
    NewStop:
      <<: *change
      required: [id]
      example: {id: A1, name: Corner Bakery, lat: 39.4802, lon: -0.389, service_seconds: 300}
    Stop:
      <<: *change
      description: Its position is of the same kind as its depot's.
      required: [id, name, address, notes, service_seconds, active, due_weekdays, due_dates, windows, demand, skills, priority]
    StopSwitch:
      description: Names its stops by either `ids` or `matching`.
      type: object
      additionalProperties: false
      required: [active]
      properties:
        active: {type: boolean}
        ids: {type: array, items: {type: string}, description: "An unknown id changes nothing."}
        matching: {type: string, description: "Words, as the `q` of a search. The empty text matches all."}
    StopImport:
      type: object
      additionalProperties: false
      required: [dry_run, created, updated, changed, deactivated, left_out, to_locate, to_review, columns, warnings]
      properties:
        dry_run: {type: boolean, description: "Whether nothing was saved."}
        created: {type: integer, description: "Stops added."}
        updated: {type: integer, description: "Rows whose id the depot had."}
        changed: {type: integer, description: "Those of `updated` that differ."}
        deactivated: {type: integer, description: "Stops that the file lacks, and that were switched off."}
        left_out: {type: integer, description: "Stops that the file lacks, and that stay as they are."}
        to_locate: {type: integer, description: "Stops of the file with only an address, which has yet to be looked up."}
        to_review: {type: integer, description: "Stops of the file whose address was looked up without a sure result."}
        warnings: {$ref: "#/components/schemas/Warnings"}
        columns:
          description: How the file was read.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [heading, field, samples]
            properties:
              heading: {type: string}
              field: {type: string, description: "What the column is read as. It is empty if the column is not used."}
              samples: {type: array, nullable: true, items: {type: string}, description: "Its first few values."}
