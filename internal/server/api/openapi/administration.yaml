paths:
  /audit:
    get:
      operationId: listAudit
      tags: [Administration]
      x-role: admin
      summary: List who changed what, newest first
      description: Always paged. It needs the role `admin`.
      parameters:
        - {name: actor, in: query, schema: {type: string}, description: "An actor's name, in any case, or a kind of actor."}
        - {name: action, in: query, schema: {$ref: "#/components/schemas/Action"}, description: "What was done."}
        - {name: thing, in: query, schema: {$ref: "#/components/schemas/ThingKind"}, description: "The kind of thing that it was done to."}
        - {name: thing_id, in: query, schema: {$ref: "#/components/schemas/ID"}, description: "That thing's id. It needs `thing`."}
        - {name: q, in: query, schema: {type: string}, description: "Text to look for in the thing's name and the summary, in any case."}
        - {name: from, in: query, schema: {$ref: "#/components/schemas/Date"}, description: "The first date, in UTC."}
        - {name: to, in: query, schema: {$ref: "#/components/schemas/Date"}, description: "The last date, in UTC."}
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The entries.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/AuditEntry"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: &problem {$ref: "#/components/responses/Problem"}

  /webhook:
    get:
      operationId: getWebhook
      tags: [Administration]
      x-role: admin
      summary: Get the webhook with its last 100 deliveries
      description: It needs the role `admin`. docs/webhooks.md describes the messages.
      responses: &webhook
        "200":
          description: The webhook, without its secret.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Webhook"}
        default: *problem
    put:
      operationId: setWebhook
      tags: [Administration]
      x-role: admin
      summary: Set the webhook
      description: Deliveries that are waiting use the new URL and secret. It needs the role `admin`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [url, secret]
              properties:
                url: {type: string, description: "An `http` or `https` address, without a user or password."}
                secret: {type: string, minLength: 16, maxLength: 2000, description: "Signs the messages. It is never shown again."}
      responses: *webhook
    delete:
      operationId: deleteWebhook
      tags: [Administration]
      x-role: admin
      summary: Remove the webhook with its deliveries
      description: It needs the role `admin`.
      responses:
        "204": {$ref: "#/components/responses/Removed"}
        default: *problem

components:
  schemas:
    AuditEntry:
      type: object
      additionalProperties: false
      required: [id, occurred_at, actor, action, thing, summary]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        occurred_at: {$ref: "#/components/schemas/Time"}
        actor:
          description: Who did it. The id is that of the user, the token, the schedule or the link's salesman.
          type: object
          additionalProperties: false
          required: [kind, name]
          properties:
            kind: {type: string, enum: [user, token, command_line, schedule, demo_visitor, link, system]}
            id: {$ref: "#/components/schemas/ID"}
            name: {type: string}
        action: {$ref: "#/components/schemas/Action"}
        thing:
          description: What it was done to, with the name that it had then.
          type: object
          additionalProperties: false
          required: [kind, name]
          properties:
            kind: {$ref: "#/components/schemas/ThingKind"}
            id: {$ref: "#/components/schemas/ID"}
            name: {type: string}
        summary: {type: string, description: "What changed, in a few words. It may be empty."}
    Action:
      type: string
      enum: [created, imported, edited, removed, published, unpublished, stopped, cancelled, ran, refreshed, ticked, revoked, signed_in, signed_out]
    ThingKind:
      type: string
      enum: [depot, stop, fleet, matrix, plan, what_if, schedule, link, webhook, roads, user, token]
    Webhook:
      type: object
      additionalProperties: false
      required: [url, deliveries]
      properties:
        url: {type: string, description: "Empty without a webhook."}
        deliveries: {type: array, maxItems: 100, items: {$ref: "#/components/schemas/Delivery"}, description: "Newest first."}
    Delivery:
      type: object
      additionalProperties: false
      required: [id, event, plan_id, status, attempts, result, created_at]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        event: {type: string, enum: [plan.published, plan.failed, schedule.failed]}
        plan_id: {type: integer, format: int64, description: "0 for `schedule.failed`, which has no plan."}
        schedule_id: {type: integer, format: int64, description: "Only for `schedule.failed`."}
        status: {type: string, enum: [pending, delivered, failed]}
        attempts: {type: integer}
        result: {type: string, description: "What came of the last attempt."}
        created_at: {$ref: "#/components/schemas/Time"}
        next_attempt_at: {type: string, format: date-time, description: "Only while it is pending."}
