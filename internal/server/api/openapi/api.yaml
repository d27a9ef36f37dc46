# The files of this folder are merged into one document. This one holds what all topics share.
# A $ref reaches into any of them; a YAML anchor only within its own.
# Every object forbids other fields, so that the tests notice one that is not described.
openapi: 3.0.3
info:
  title: Evenroute
  version: "1"
  description: |
    Evenroute shares a depot's stops among its salesmen so that the longest route is as short as it can be.

    **Roles.** Every request needs a token. An operation's `x-role` is the least role that may call it: a `viewer`
    reads, a `planner` also edits and plans, and an `admin` also reads the audit log and manages the webhook and the stored roads.

    **Bodies.** Unknown fields and query parameters are refused, though a field's name may be in any case.
    A request that takes no body accepts `{}`. `PATCH` changes only the fields that it is given.
    A file is sent as the request's body, not in a form, and under any content type.

    **Lists.** Pass a page's `next` as `after` until it is null. Without `limit` and `after`, a list is whole, unless
    its operation says that it is always paged.

    **Logs.** Every reply has an `X-Request-Id`, by which the server's log knows the request.
servers:
  - url: /api/v1
security:
  - token: []
tags:
  - {name: Depots, description: "Where routes start and end."}
  - {name: Stops, description: "The places to visit. The API knows a stop by its depot and by your own id for it."}
  - {name: Fleets, description: "Groups of salesmen at a depot, their terms and their absences."}
  - {name: Travel, description: "Matrices of distances or durations, and the router's stored answers."}
  - {name: Plans, description: "A search for one fleet and date, with its result."}
  - {name: Desk, description: "What a dispatcher does with a finished plan: edit, publish and hand out."}
  - {name: What-ifs, description: "Plans that differ only in the number of salesmen."}
  - {name: Schedules, description: "When fleets are planned anew."}
  - {name: Administration, description: "The audit log, the webhook and this document."}

paths:
  /openapi.json:
    get:
      operationId: getDocument
      tags: [Administration]
      x-role: viewer
      summary: Get this document
      responses:
        "200":
          description: The OpenAPI document.
          content:
            application/json:
              schema: {type: object, additionalProperties: true}
        default: {$ref: "#/components/responses/Problem"}

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: "`evenroute token create --name NAME --role ROLE` prints one."

  parameters:
    ID:
      name: id
      in: path
      required: true
      description: The id of the thing that the path names before it.
      schema: {$ref: "#/components/schemas/ID"}
    Stop:
      name: stop
      in: path
      required: true
      description: The stop's id, percent-encoded.
      schema: {type: string}
    Salesman:
      name: salesman
      in: path
      required: true
      description: The salesman's id.
      schema: {$ref: "#/components/schemas/ID"}
    OfDepot:
      name: depot_id
      in: query
      description: Only those of this depot.
      schema: {$ref: "#/components/schemas/ID"}
    After:
      name: after
      in: query
      description: The `next` of the page before, unchanged. It still works if that page's items have been removed.
      schema: {type: string}
    Limit:
      name: limit
      in: query
      description: The most items on a page. A page has 100 without it, and never more than 1,000.
      schema: {type: integer, minimum: 1}
    Filename:
      name: filename
      in: query
      description: What messages call the file.
      schema: {type: string}
    TableFormat:
      name: format
      in: query
      description: The file's format.
      schema: {type: string, enum: [csv, xlsx], default: csv}
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        Makes the request safe to retry. For 24 hours after it succeeds, the same token, key, path and body create nothing
        more, and are answered with what the first created, as that is now. The spacing and order of the body's fields do not
        count. A retry that overlaps the first request waits for it. Another request with the key gets 422, and a retry
        after the thing was removed 409. A request that fails leaves its key unused.
      schema: {type: string, minLength: 1, maxLength: 255}

  requestBodies:
    File:
      required: true
      description: The file's bytes, at most 256 MiB. Its format is told from them; docs/files.md has the formats and their columns.
      content:
        application/octet-stream:
          schema: {$ref: "#/components/schemas/File"}

  headers:
    Location:
      required: true
      description: The path of what was created.
      schema: {type: string}
    Disposition:
      required: true
      description: Names the file.
      schema: {type: string}

  responses:
    Removed:
      description: It is removed.
    Table:
      description: The file, which imports as it is.
      headers:
        Content-Disposition: {$ref: "#/components/headers/Disposition"}
      content:
        text/csv:
          schema: {$ref: "#/components/schemas/File"}
        application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
          schema: {$ref: "#/components/schemas/File"}
    Problem:
      description: |
        The request failed.

        | Status | Cause |
        |---|---|
        | 400 | Malformed JSON, a wrong type, an unknown field or parameter |
        | 401, 403 | No valid token; too low a role |
        | 404 | The path names nothing |
        | 409 | A newer revision exists, or what an idempotency key created is gone |
        | 413, 415 | A file past 256 MiB, or JSON past 8 MiB; a file sent as a multipart form |
        | 422 | The values or the file cannot be used. Nothing was saved |
        | 500 | The server's fault. Its log has the cause |
        | 503 | The database cannot be reached. Try again shortly |
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}

  schemas:
    Problem:
      description: An error in the form of RFC 9457.
      type: object
      additionalProperties: false
      required: [title, status, detail]
      properties:
        title: {type: string, description: "The status in words."}
        status: {type: integer}
        detail: {type: string, description: "What is wrong, worded for a person."}
    ID: {type: integer, format: int64, minimum: 1}
    Name: {type: string, minLength: 1, maxLength: 500}
    Date: {type: string, format: date, example: "2030-01-31"}
    Time: {type: string, format: date-time, description: "In UTC."}
    File: {type: string, format: binary}
    Next:
      description: The `after` of the following page, or null on the last.
      type: string
      nullable: true
    Warnings:
      description: Sentences for a person to read.
      type: array
      items: {type: string}
    StopIDs:
      type: array
      items: {type: string}
    Latitude:
      description: Goes with `lon`. A position is that pair or `x` and `y`, and null for both of a pair clears it.
      type: number
      nullable: true
      minimum: -90
      maximum: 90
    Longitude: {type: number, nullable: true, minimum: -180, maximum: 180}
    Coordinate: {type: number, nullable: true, description: "Of a position on a plane."}
    Window:
      description: A span between two times of day. A side that is absent or null is open. It is replaced whole.
      type: object
      additionalProperties: false
      properties:
        from: {type: string, nullable: true, example: "09:00"}
        to: {type: string, nullable: true, example: "12:00"}
