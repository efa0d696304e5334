openapi: 3.0.3
info:
  title: Stampede control API
  version: "1"
  description: >
    Sends runs to a standing cluster and brings their results back. Every refusal is an Error.
    Later versions may add fields to any object.
  license: {name: Apache-2.0}
servers:
  - url: http://127.0.0.1:7701
security:
  - token: []
paths:
  /healthz:
    get:
      operationId: health
      summary: Whether the coordinator works
      security: []
      responses:
        "200": {description: It does.}
        "503": {description: It should be restarted.}
  /readyz:
    get:
      operationId: readiness
      summary: Whether the coordinator takes runs
      security: []
      responses:
        "200": {description: "It does, with or without nodes."}
        "503": {description: It is stopping.}
  /v1/openapi.yaml:
    get:
      operationId: describe
      summary: This description
      security: []
      responses:
        "200": {description: The description.}
  /:
    get:
      operationId: livePage
      summary: The live page, which holds no data and asks for the token itself
      security: []
      responses:
        "200": {description: HTML.}
  /metrics:
    get:
      operationId: metrics
      summary: The cluster and its last four runs, for Prometheus
      responses:
        "200": {description: Prometheus's text format.}
        default: {$ref: "#/components/responses/Error"}
  /v1/live:
    get:
      operationId: liveState
      summary: What the live page shows
      description: It serves that page alone, and may change with any version.
      responses:
        "200": {description: A JSON object.}
        default: {$ref: "#/components/responses/Error"}
  /v1/cluster:
    get:
      operationId: getCluster
      summary: The nodes and the queue
      responses:
        "200":
          description: The cluster now.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Cluster"}
        default: {$ref: "#/components/responses/Error"}
  /v1/runs:
    get:
      operationId: listRuns
      summary: The latest runs, newest first
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 0, default: 100}}
      responses:
        "200":
          description: The runs.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Run"}}
        default: {$ref: "#/components/responses/Error"}
  /v1/runs/{id}:
    parameters:
      - $ref: "#/components/parameters/Id"
    put:
      operationId: submitRun
      summary: Queue a plan
      description: >
        The same id with the same plan is the same run, and sends no load twice. Only a rejected
        run is tried again. The plan can name no file and no environment variable: content is
        written in it, and a value to keep out of the saved plan as {secret: TEXT, shown: TEXT}.
      parameters:
        - name: nodes
          in: query
          description: How many nodes to wait for and run on. By default, all that are there.
          schema: {type: integer, minimum: 1, maximum: 1000}
        - name: wait
          in: query
          description: How long to wait for the nodes, once the run's turn has come.
          schema: {type: string, default: 2min}
        - name: pause
          in: query
          description: How long the cluster stays idle before the run.
          schema: {type: string, default: 0s}
      requestBody:
        required: true
        description: A plan of up to 32MB.
        content:
          application/yaml:
            schema: {type: string}
          application/json:
            schema: {type: object}
      responses:
        "200": {$ref: "#/components/responses/Run"}
        "201": {$ref: "#/components/responses/Run"}
        "400": {$ref: "#/components/responses/Error"}
        "409": {description: The id belongs to a run of another plan.}
        "413": {description: The plan is too large.}
        "429": {description: "The queue holds 1,000 runs, or 128MB of plans."}
        "507": {description: The coordinator's disk cannot take the run.}
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: getRun
      summary: One run
      responses:
        "200": {$ref: "#/components/responses/Run"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteRun
      summary: Delete a run that has ended, with its files
      responses:
        "200": {$ref: "#/components/responses/Run"}
        "409": {description: The run has not ended.}
        default: {$ref: "#/components/responses/Error"}
  /v1/runs/{id}/progress:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: followRun
      summary: Follow a run
      description: >
        Answers with up to 60 intervals, and waits up to 2 s when there is none yet. Ask again
        from the interval after the last, until there is a result or the run is rejected. The
        latest hour or 32MB of intervals is held; intervals.jsonl has them all.
      parameters:
        - {name: from, in: query, schema: {type: integer, minimum: 0, default: 0}}
      responses:
        "200":
          description: What the run has done since.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Progress"}
        default: {$ref: "#/components/responses/Error"}
  /v1/runs/{id}/rate:
    parameters:
      - $ref: "#/components/parameters/Id"
    put:
      operationId: changeRate
      summary: Change a workload's rate, from now to the run's end
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [rate]
              properties:
                rate: {type: string, example: 500/s}
                workload: {type: string, description: Needed when several have a rate.}
      responses:
        "200": {$ref: "#/components/responses/Run"}
        "409": {description: The run is not sending load.}
        default: {$ref: "#/components/responses/Error"}
  /v1/runs/{id}/stop:
    parameters:
      - $ref: "#/components/parameters/Id"
    post:
      operationId: stopRun
      summary: End a run as interrupted, or take it out of the queue
      description: The answer comes at once, and the run ends a moment later.
      responses:
        "200": {$ref: "#/components/responses/Run"}
        default: {$ref: "#/components/responses/Error"}
  /v1/runs/{id}/files:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: listFiles
      summary: The files of the run directory
      responses:
        "200":
          description: The files, by name.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/File"}}
        default: {$ref: "#/components/responses/Error"}
  /v1/runs/{id}/files/{name}:
    parameters:
      - $ref: "#/components/parameters/Id"
      - {name: name, in: path, required: true, schema: {type: string}}
    get:
      operationId: downloadFile
      summary: One of the listed files
      responses:
        "200":
          description: The file as it is now.
          content:
            application/octet-stream:
              schema: {type: string, format: binary}
        default: {$ref: "#/components/responses/Error"}
  /v1/traces/{sha256}:
    parameters:
      - {name: sha256, in: path, required: true, schema: {type: string, pattern: "^[0-9a-f]{64}$"}}
    get:
      operationId: getTrace
      summary: How much of a trace file the coordinator has
      responses:
        "200":
          description: What is there, which may be nothing.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trace"}
        default: {$ref: "#/components/responses/Error"}
    put:
      operationId: uploadTrace
      summary: Upload a trace file, whole or a piece at a time
      description: >-
        A piece that does not start at `received` is ignored. Once the file is whole and has this SHA-256, a plan can
        name it as `NAME@sha256:DIGEST`.
      parameters:
        - {name: size, in: query, description: "The bytes of the whole file. Left out, those of the body.", schema: {type: integer}}
        - {name: offset, in: query, description: Where in the file the body belongs., schema: {type: integer, default: 0}}
      requestBody:
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        "200":
          description: What is there now.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trace"}
        default: {$ref: "#/components/responses/Error"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    Id:
      name: id
      in: path
      required: true
      schema: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9_.-]{0,99}$"}
  responses:
    Run:
      description: The run.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Run"}
    Error:
      description: Why the request was refused.
      content:
        application/json:
          schema:
            type: object
            properties:
              error: {type: string}
  schemas:
    Trace:
      type: object
      properties:
        received: {type: integer, description: The bytes that have arrived.}
        whole: {type: boolean, description: Whether the file is complete and has its digest.}
    Cluster:
      type: object
      properties:
        version: {type: string}
        nodes: {type: array, items: {$ref: "#/components/schemas/Node"}}
        queue:
          description: The runs that have not ended, in the order in which they run.
          type: array
          items: {$ref: "#/components/schemas/Run"}
    Node:
      type: object
      properties:
        name: {type: string}
        address: {type: string}
        state: {type: string, enum: [idle, busy, silent]}
        threads: {type: integer}
        weight: {type: integer}
        labels: {type: object, additionalProperties: {type: string}}
    Run:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        submitted: {type: string, format: date-time}
        state: {type: string, enum: [queued, waiting, preparing, running, finished, rejected]}
        verdict: {type: string, nullable: true, enum: [passed, failed, aborted, invalid, null]}
        stop: {type: string, nullable: true, description: As in result.json.}
        reasons: {type: array, items: {type: string}}
    Progress:
      type: object
      properties:
        run: {$ref: "#/components/schemas/Run"}
        nodes:
          description: Empty until the load starts.
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              transport: {type: string}
              handler: {type: string, description: As in result.json. Absent until the node has had a socket.}
              fallback: {type: string, description: As in result.json. Absent when there was none.}
              threads: {type: integer}
              lost: {type: boolean}
        intervals: {type: array, items: {$ref: "#/components/schemas/Interval"}}
        result: {type: object, nullable: true, description: The content of result.json.}
        detail: {type: string, nullable: true, description: For Stampede's own client.}
    Interval:
      type: object
      properties:
        interval: {type: integer, description: "Its second of the run, from 0."}
        phase: {type: string}
        figures: {type: object, description: The same fields as the total of result.json.}
        detail: {type: string, description: For Stampede's own client.}
    File:
      type: object
      properties:
        name: {type: string}
        bytes: {type: integer, format: int64}
