openapi: 3.1.0
info:
  title: Aftertax
  version: 0.1.0
  description: 'Valuation and the cost of capital after tax. Rates and shares are decimals a year: 0.08 is 8%. Every answer
    carries its diagnostics; read the warnings before you use the results. Every error is an RFC 9457 problem document with
    a `code` and the fields to change.'
servers:
- url: /
security:
- {}
- bearer: []
- apiKey: []
tags:
- name: discount-rate
  description: What is the WACC at this leverage, or the unlevered rate behind it?
- name: risky-debt
  description: What cost of debt lies behind this yield, and what is its tax saving worth?
- name: cost-of-capital
  description: What asset beta, cost of equity and WACC follow from this beta?
- name: comparables
  description: What beta and WACC do these listed peers imply for my company?
- name: dcf
  description: What is this forecast worth, and what is a share worth?
- name: npv
  description: What are these cash flows worth, and what are all their internal rates of return?
- name: tax-claim
  description: How are a growing firm's value and risk split among shareholders, lenders and government?
- name: optimal-retention
  description: Does tax make this firm invest too little or too much, and at what cost?
- name: hurdle-rate
  description: What must one more unit of retained profit earn, for shareholders and for the government?
- name: default-risk
  description: Can debt that grows by plan be taken as safe, or when does EBIT fall short of interest?
- name: price-claim
  description: What is next year's output worth today, and what is its beta?
- name: loss-offset
  description: How does a tax that does not refund losses change the beta of equity?
- name: rent-tax
  description: What do an income tax and a rent tax do to the required productivity and the beta of equity?
- name: allowance
  description: What is this depreciation schedule worth, as a deduction now and one later?
- name: depreciable-asset
  description: What must an asset that wears out earn, before and after tax?
- name: project
  description: What is a project worth after tax when its price is uncertain and its losses are not refunded?
- name: service
  description: The catalog, the probes and the metrics.
paths:
  /v1/discount-rate:
    post:
      operationId: discount_rate
      tags:
      - discount-rate
      summary: Tax-adjusted discount rate
      description: 'What is the WACC at this leverage, or the unlevered rate behind it? Source: Cooper and Nyborg (2005),
        Tax-adjusted discount rates with investor taxes and risky debt.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiscountRateRequest'
            example:
              unlevered_rate: 0.08
              cost_of_debt: 0.06
              debt_to_value: 0.6
              tax_rate: 0.4
              risk_free_rate: 0.04
              investor_tax_debt: 0.4
              investor_tax_equity: 0.2
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiscountRateAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/discount-rate/batch:
    post:
      operationId: discount_rate_batch
      tags:
      - discount-rate
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiscountRateBatch'
            example:
              cases:
              - id: first
                unlevered_rate: 0.08
                cost_of_debt: 0.06
                debt_to_value: 0.6
                tax_rate: 0.4
                risk_free_rate: 0.04
                investor_tax_debt: 0.4
                investor_tax_equity: 0.2
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiscountRateBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/discount-rate/sweep:
    post:
      operationId: discount_rate_sweep
      tags:
      - discount-rate
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiscountRateSweep'
            example:
              base:
                unlevered_rate: 0.08
                cost_of_debt: 0.06
                debt_to_value: 0.6
                tax_rate: 0.4
                risk_free_rate: 0.04
                investor_tax_debt: 0.4
                investor_tax_equity: 0.2
              axes:
              - field: debt_to_value
                values:
                - 0.54
                - 0.6
                - 0.66
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiscountRateSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/discount-rate/sensitivity:
    post:
      operationId: discount_rate_sensitivity
      tags:
      - discount-rate
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiscountRateSensitivity'
            example:
              base:
                unlevered_rate: 0.08
                cost_of_debt: 0.06
                debt_to_value: 0.6
                tax_rate: 0.4
                risk_free_rate: 0.04
                investor_tax_debt: 0.4
                investor_tax_equity: 0.2
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiscountRateSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/discount-rate/goal-seek:
    post:
      operationId: discount_rate_goal_seek
      tags:
      - discount-rate
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiscountRateGoalSeek'
            example:
              base:
                unlevered_rate: 0.08
                cost_of_debt: 0.06
                debt_to_value: 0.6
                tax_rate: 0.4
                risk_free_rate: 0.04
                investor_tax_debt: 0.4
                investor_tax_equity: 0.2
              vary: debt_to_value
              result: wacc
              target: 0.075
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiscountRateAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/discount-rate/table:
    get:
      operationId: discount_rate_table_template
      tags:
      - discount-rate
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: discount_rate_table
      tags:
      - discount-rate
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: unlevered_rate
        in: query
        schema:
          type: number
          format: double
      - name: wacc
        in: query
        schema:
          type: number
          format: double
      - name: cost_of_equity
        in: query
        schema:
          type: number
          format: double
      - name: cost_of_debt
        in: query
        schema:
          type: number
          format: double
      - name: debt_to_value
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: investor_tax_debt
        in: query
        schema:
          type: number
          format: double
      - name: investor_tax_equity
        in: query
        schema:
          type: number
          format: double
      - name: net_tax_advantage
        in: query
        schema:
          type: number
          format: double
      - name: formula
        in: query
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DiscountRateTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/risky-debt:
    post:
      operationId: risky_debt
      tags:
      - risky-debt
      summary: Risky debt
      description: 'What cost of debt lies behind this yield, and what is its tax saving worth? Source: Cooper and Nyborg
        (2005), Tax-adjusted discount rates with investor taxes and risky debt.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RiskyDebtRequest'
            example:
              debt_yield: 0.08
              default_probability: 0.03
              recovery_rate: 0.4
              risk_free_rate: 0.04
              tax_rate: 0.3
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RiskyDebtAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/risky-debt/batch:
    post:
      operationId: risky_debt_batch
      tags:
      - risky-debt
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RiskyDebtBatch'
            example:
              cases:
              - id: first
                debt_yield: 0.08
                default_probability: 0.03
                recovery_rate: 0.4
                risk_free_rate: 0.04
                tax_rate: 0.3
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RiskyDebtBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/risky-debt/sweep:
    post:
      operationId: risky_debt_sweep
      tags:
      - risky-debt
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RiskyDebtSweep'
            example:
              base:
                debt_yield: 0.08
                default_probability: 0.03
                recovery_rate: 0.4
                risk_free_rate: 0.04
                tax_rate: 0.3
              axes:
              - field: default_probability
                values:
                - 0.027
                - 0.03
                - 0.033
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RiskyDebtSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/risky-debt/sensitivity:
    post:
      operationId: risky_debt_sensitivity
      tags:
      - risky-debt
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RiskyDebtSensitivity'
            example:
              base:
                debt_yield: 0.08
                default_probability: 0.03
                recovery_rate: 0.4
                risk_free_rate: 0.04
                tax_rate: 0.3
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RiskyDebtSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/risky-debt/goal-seek:
    post:
      operationId: risky_debt_goal_seek
      tags:
      - risky-debt
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RiskyDebtGoalSeek'
            example:
              base:
                debt_yield: 0.08
                default_probability: 0.03
                recovery_rate: 0.4
                risk_free_rate: 0.04
                tax_rate: 0.3
              vary: default_probability
              result: cost_of_debt
              target: 0.055
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RiskyDebtAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/risky-debt/table:
    get:
      operationId: risky_debt_table_template
      tags:
      - risky-debt
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: risky_debt_table
      tags:
      - risky-debt
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: debt_yield
        in: query
        schema:
          type: number
          format: double
      - name: default_probability
        in: query
        schema:
          type: number
          format: double
      - name: recovery_rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RiskyDebtTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/cost-of-capital:
    post:
      operationId: cost_of_capital
      tags:
      - cost-of-capital
      summary: Cost of capital from a beta
      description: 'What asset beta, cost of equity and WACC follow from this beta? Source: Cooper and Nyborg (2005), Tax-adjusted
        discount rates with investor taxes and risky debt.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CostOfCapitalRequest'
            example:
              equity_beta: 1.2
              debt_to_value: 0.3
              tax_rate: 0.25
              risk_free_rate: 0.04
              market_premium: 0.05
              cost_of_debt: 0.05
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CostOfCapitalAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/cost-of-capital/batch:
    post:
      operationId: cost_of_capital_batch
      tags:
      - cost-of-capital
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CostOfCapitalBatch'
            example:
              cases:
              - id: first
                equity_beta: 1.2
                debt_to_value: 0.3
                tax_rate: 0.25
                risk_free_rate: 0.04
                market_premium: 0.05
                cost_of_debt: 0.05
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CostOfCapitalBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/cost-of-capital/sweep:
    post:
      operationId: cost_of_capital_sweep
      tags:
      - cost-of-capital
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CostOfCapitalSweep'
            example:
              base:
                equity_beta: 1.2
                debt_to_value: 0.3
                tax_rate: 0.25
                risk_free_rate: 0.04
                market_premium: 0.05
                cost_of_debt: 0.05
              axes:
              - field: tax_rate
                values:
                - 0.225
                - 0.25
                - 0.275
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CostOfCapitalSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/cost-of-capital/sensitivity:
    post:
      operationId: cost_of_capital_sensitivity
      tags:
      - cost-of-capital
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CostOfCapitalSensitivity'
            example:
              base:
                equity_beta: 1.2
                debt_to_value: 0.3
                tax_rate: 0.25
                risk_free_rate: 0.04
                market_premium: 0.05
                cost_of_debt: 0.05
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CostOfCapitalSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/cost-of-capital/goal-seek:
    post:
      operationId: cost_of_capital_goal_seek
      tags:
      - cost-of-capital
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CostOfCapitalGoalSeek'
            example:
              base:
                equity_beta: 1.2
                debt_to_value: 0.3
                tax_rate: 0.25
                risk_free_rate: 0.04
                market_premium: 0.05
                cost_of_debt: 0.05
              vary: tax_rate
              result: wacc
              target: 0.08
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CostOfCapitalAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/cost-of-capital/table:
    get:
      operationId: cost_of_capital_table_template
      tags:
      - cost-of-capital
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: cost_of_capital_table
      tags:
      - cost-of-capital
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: equity_beta
        in: query
        schema:
          type: number
          format: double
      - name: asset_beta
        in: query
        schema:
          type: number
          format: double
      - name: debt_to_value
        in: query
        schema:
          type: number
          format: double
      - name: debt_to_equity
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: market_premium
        in: query
        schema:
          type: number
          format: double
      - name: market_return
        in: query
        schema:
          type: number
          format: double
      - name: debt_beta
        in: query
        schema:
          type: number
          format: double
      - name: cost_of_debt
        in: query
        schema:
          type: number
          format: double
      - name: debt_policy
        in: query
        schema:
          type: string
      - name: debt_growth_rate
        in: query
        schema:
          type: number
          format: double
      - name: investor_tax_debt
        in: query
        schema:
          type: number
          format: double
      - name: investor_tax_equity
        in: query
        schema:
          type: number
          format: double
      - name: net_tax_advantage
        in: query
        schema:
          type: number
          format: double
      - name: extra_premium
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CostOfCapitalTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/comparables:
    post:
      operationId: comparables
      tags:
      - comparables
      summary: Cost of capital from peers
      description: 'What beta and WACC do these listed peers imply for my company? Source: Cooper and Nyborg (2005) for unlevering,
        and Lund (2005) for untaxing.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ComparablesRequest'
            example:
              peers:
              - name: Peer A
                equity_beta: 1.25
                debt_to_equity: 0.45
                cash_to_value: 0.05
              - name: Peer B
                equity_beta: 1.05
                debt_to_equity: 0.2
                cash_to_value: 0.1
              - name: Peer C
                equity_beta: 1.5
                debt_to_equity: 0.9
                cash_to_value: 0.03
              - name: Peer D
                equity_beta: 0.95
                debt_to_equity: 0.1
                cash_to_value: 0.02
              - name: Peer E
                equity_beta: 1.3
                debt_to_equity: 0.35
                cash_to_value: 0.08
              debt_to_value: 0.3
              tax_rate: 0.25
              risk_free_rate: 0.04
              market_premium: 0.05
              cost_of_debt: 0.05
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ComparablesAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/comparables/batch:
    post:
      operationId: comparables_batch
      tags:
      - comparables
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ComparablesBatch'
            example:
              cases:
              - id: first
                peers:
                - name: Peer A
                  equity_beta: 1.25
                  debt_to_equity: 0.45
                  cash_to_value: 0.05
                - name: Peer B
                  equity_beta: 1.05
                  debt_to_equity: 0.2
                  cash_to_value: 0.1
                - name: Peer C
                  equity_beta: 1.5
                  debt_to_equity: 0.9
                  cash_to_value: 0.03
                - name: Peer D
                  equity_beta: 0.95
                  debt_to_equity: 0.1
                  cash_to_value: 0.02
                - name: Peer E
                  equity_beta: 1.3
                  debt_to_equity: 0.35
                  cash_to_value: 0.08
                debt_to_value: 0.3
                tax_rate: 0.25
                risk_free_rate: 0.04
                market_premium: 0.05
                cost_of_debt: 0.05
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ComparablesBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/comparables/sweep:
    post:
      operationId: comparables_sweep
      tags:
      - comparables
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ComparablesSweep'
            example:
              base:
                peers:
                - name: Peer A
                  equity_beta: 1.25
                  debt_to_equity: 0.45
                  cash_to_value: 0.05
                - name: Peer B
                  equity_beta: 1.05
                  debt_to_equity: 0.2
                  cash_to_value: 0.1
                - name: Peer C
                  equity_beta: 1.5
                  debt_to_equity: 0.9
                  cash_to_value: 0.03
                - name: Peer D
                  equity_beta: 0.95
                  debt_to_equity: 0.1
                  cash_to_value: 0.02
                - name: Peer E
                  equity_beta: 1.3
                  debt_to_equity: 0.35
                  cash_to_value: 0.08
                debt_to_value: 0.3
                tax_rate: 0.25
                risk_free_rate: 0.04
                market_premium: 0.05
                cost_of_debt: 0.05
              axes:
              - field: market_premium
                values:
                - 0.045
                - 0.05
                - 0.055
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ComparablesSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/comparables/sensitivity:
    post:
      operationId: comparables_sensitivity
      tags:
      - comparables
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ComparablesSensitivity'
            example:
              base:
                peers:
                - name: Peer A
                  equity_beta: 1.25
                  debt_to_equity: 0.45
                  cash_to_value: 0.05
                - name: Peer B
                  equity_beta: 1.05
                  debt_to_equity: 0.2
                  cash_to_value: 0.1
                - name: Peer C
                  equity_beta: 1.5
                  debt_to_equity: 0.9
                  cash_to_value: 0.03
                - name: Peer D
                  equity_beta: 0.95
                  debt_to_equity: 0.1
                  cash_to_value: 0.02
                - name: Peer E
                  equity_beta: 1.3
                  debt_to_equity: 0.35
                  cash_to_value: 0.08
                debt_to_value: 0.3
                tax_rate: 0.25
                risk_free_rate: 0.04
                market_premium: 0.05
                cost_of_debt: 0.05
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ComparablesSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/comparables/goal-seek:
    post:
      operationId: comparables_goal_seek
      tags:
      - comparables
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ComparablesGoalSeek'
            example:
              base:
                peers:
                - name: Peer A
                  equity_beta: 1.25
                  debt_to_equity: 0.45
                  cash_to_value: 0.05
                - name: Peer B
                  equity_beta: 1.05
                  debt_to_equity: 0.2
                  cash_to_value: 0.1
                - name: Peer C
                  equity_beta: 1.5
                  debt_to_equity: 0.9
                  cash_to_value: 0.03
                - name: Peer D
                  equity_beta: 0.95
                  debt_to_equity: 0.1
                  cash_to_value: 0.02
                - name: Peer E
                  equity_beta: 1.3
                  debt_to_equity: 0.35
                  cash_to_value: 0.08
                debt_to_value: 0.3
                tax_rate: 0.25
                risk_free_rate: 0.04
                market_premium: 0.05
                cost_of_debt: 0.05
              vary: market_premium
              result: wacc
              target: 0.09
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ComparablesAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/comparables/table:
    get:
      operationId: comparables_table_template
      tags:
      - comparables
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: comparables_table
      tags:
      - comparables
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. The file is one case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - name: aggregate
        in: query
        schema:
          type: string
      - name: debt_to_value
        in: query
        schema:
          type: number
          format: double
      - name: debt_to_equity
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: market_premium
        in: query
        schema:
          type: number
          format: double
      - name: market_return
        in: query
        schema:
          type: number
          format: double
      - name: debt_beta
        in: query
        schema:
          type: number
          format: double
      - name: cost_of_debt
        in: query
        schema:
          type: number
          format: double
      - name: debt_policy
        in: query
        schema:
          type: string
      - name: debt_growth_rate
        in: query
        schema:
          type: number
          format: double
      - name: investor_tax_debt
        in: query
        schema:
          type: number
          format: double
      - name: investor_tax_equity
        in: query
        schema:
          type: number
          format: double
      - name: net_tax_advantage
        in: query
        schema:
          type: number
          format: double
      - name: extra_premium
        in: query
        schema:
          type: number
          format: double
      - name: tax_regime.deduction_now
        in: query
        schema:
          type: number
          format: double
      - name: tax_regime.deduction_later
        in: query
        schema:
          type: number
          format: double
      - name: tax_regime.scale_elasticity
        in: query
        schema:
          type: number
          format: double
      - name: tax_regime.volatility
        in: query
        schema:
          type: number
          format: double
      - name: beta_basis
        in: query
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ComparablesTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/dcf:
    post:
      operationId: dcf
      tags:
      - dcf
      summary: Discounted cash flow
      description: 'What is this forecast worth, and what is a share worth? Source: Cooper and Nyborg (2005), and Kreutzmann,
        Sievers and Müller, applied year by year.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DcfRequest'
            example:
              ebit_forecast:
              - 120.0
              - 132.0
              - 143.0
              - 153.0
              - 162.0
              - 170.0
              - 177.0
              - 183.0
              - 188.0
              - 192.0
              net_investment_forecast:
              - 45.0
              - 44.0
              - 42.0
              - 40.0
              - 38.0
              - 35.0
              - 32.0
              - 30.0
              - 29.0
              - 29.0
              tax_rate: 0.25
              unlevered_rate: 0.09
              cost_of_debt: 0.05
              debt_policy: continuous_leverage
              debt: 420.0
              terminal_growth: 0.02
              cash: 60.0
              shares: 50.0
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DcfAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/dcf/batch:
    post:
      operationId: dcf_batch
      tags:
      - dcf
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DcfBatch'
            example:
              cases:
              - id: first
                ebit_forecast:
                - 120.0
                - 132.0
                - 143.0
                - 153.0
                - 162.0
                - 170.0
                - 177.0
                - 183.0
                - 188.0
                - 192.0
                net_investment_forecast:
                - 45.0
                - 44.0
                - 42.0
                - 40.0
                - 38.0
                - 35.0
                - 32.0
                - 30.0
                - 29.0
                - 29.0
                tax_rate: 0.25
                unlevered_rate: 0.09
                cost_of_debt: 0.05
                debt_policy: continuous_leverage
                debt: 420.0
                terminal_growth: 0.02
                cash: 60.0
                shares: 50.0
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DcfBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/dcf/sweep:
    post:
      operationId: dcf_sweep
      tags:
      - dcf
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DcfSweep'
            example:
              base:
                ebit_forecast:
                - 120.0
                - 132.0
                - 143.0
                - 153.0
                - 162.0
                - 170.0
                - 177.0
                - 183.0
                - 188.0
                - 192.0
                net_investment_forecast:
                - 45.0
                - 44.0
                - 42.0
                - 40.0
                - 38.0
                - 35.0
                - 32.0
                - 30.0
                - 29.0
                - 29.0
                tax_rate: 0.25
                unlevered_rate: 0.09
                cost_of_debt: 0.05
                debt_policy: continuous_leverage
                debt: 420.0
                terminal_growth: 0.02
                cash: 60.0
                shares: 50.0
              axes:
              - field: terminal_growth
                values:
                - 0.018
                - 0.02
                - 0.022
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DcfSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/dcf/sensitivity:
    post:
      operationId: dcf_sensitivity
      tags:
      - dcf
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DcfSensitivity'
            example:
              base:
                ebit_forecast:
                - 120.0
                - 132.0
                - 143.0
                - 153.0
                - 162.0
                - 170.0
                - 177.0
                - 183.0
                - 188.0
                - 192.0
                net_investment_forecast:
                - 45.0
                - 44.0
                - 42.0
                - 40.0
                - 38.0
                - 35.0
                - 32.0
                - 30.0
                - 29.0
                - 29.0
                tax_rate: 0.25
                unlevered_rate: 0.09
                cost_of_debt: 0.05
                debt_policy: continuous_leverage
                debt: 420.0
                terminal_growth: 0.02
                cash: 60.0
                shares: 50.0
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DcfSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/dcf/goal-seek:
    post:
      operationId: dcf_goal_seek
      tags:
      - dcf
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DcfGoalSeek'
            example:
              base:
                ebit_forecast:
                - 120.0
                - 132.0
                - 143.0
                - 153.0
                - 162.0
                - 170.0
                - 177.0
                - 183.0
                - 188.0
                - 192.0
                net_investment_forecast:
                - 45.0
                - 44.0
                - 42.0
                - 40.0
                - 38.0
                - 35.0
                - 32.0
                - 30.0
                - 29.0
                - 29.0
                tax_rate: 0.25
                unlevered_rate: 0.09
                cost_of_debt: 0.05
                debt_policy: continuous_leverage
                debt: 420.0
                terminal_growth: 0.02
                cash: 60.0
                shares: 50.0
              vary: terminal_growth
              result: value_per_share
              target: 22.0
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DcfAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/dcf/table:
    get:
      operationId: dcf_table_template
      tags:
      - dcf
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: dcf_table
      tags:
      - dcf
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. The file is one case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/DateOrder'
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: discount_rate
        in: query
        schema:
          type: number
          format: double
      - name: unlevered_rate
        in: query
        schema:
          type: number
          format: double
      - name: cost_of_debt
        in: query
        schema:
          type: number
          format: double
      - name: debt_policy
        in: query
        schema:
          type: string
      - name: debt_to_value
        in: query
        schema:
          type: number
          format: double
      - name: debt
        in: query
        schema:
          type: number
          format: double
      - name: investor_tax_debt
        in: query
        schema:
          type: number
          format: double
      - name: investor_tax_equity
        in: query
        schema:
          type: number
          format: double
      - name: net_tax_advantage
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: terminal_growth
        in: query
        schema:
          type: number
          format: double
      - name: terminal_value
        in: query
        schema:
          type: number
          format: double
      - name: terminal_cash_flow
        in: query
        schema:
          type: number
          format: double
      - name: terminal_ebit
        in: query
        schema:
          type: number
          format: double
      - name: terminal_discount_rate
        in: query
        schema:
          type: number
          format: double
      - name: terminal_debt_growth
        in: query
        schema:
          type: number
          format: double
      - name: timing
        in: query
        schema:
          type: string
      - name: first_period_length
        in: query
        schema:
          type: number
          format: double
      - name: existing_debt
        in: query
        schema:
          type: number
          format: double
      - name: cash
        in: query
        schema:
          type: number
          format: double
      - name: non_operating_assets
        in: query
        schema:
          type: number
          format: double
      - name: other_claims
        in: query
        schema:
          type: number
          format: double
      - name: shares
        in: query
        schema:
          type: number
          format: double
      - name: initial_investment
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DcfTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/npv:
    post:
      operationId: npv
      tags:
      - npv
      summary: NPV and every IRR
      description: 'What are these cash flows worth, and what are all their internal rates of return? Source: Descartes''
        rule of signs and Rolle''s theorem, for sums of exponentials.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NpvRequest'
            example:
              cash_flows:
              - -1000.0
              - 450.0
              - 500.0
              - 450.0
              - 350.0
              - -400.0
              discount_rate: 0.09
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NpvAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/npv/batch:
    post:
      operationId: npv_batch
      tags:
      - npv
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NpvBatch'
            example:
              cases:
              - id: first
                cash_flows:
                - -1000.0
                - 450.0
                - 500.0
                - 450.0
                - 350.0
                - -400.0
                discount_rate: 0.09
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NpvBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/npv/sweep:
    post:
      operationId: npv_sweep
      tags:
      - npv
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NpvSweep'
            example:
              base:
                cash_flows:
                - -1000.0
                - 450.0
                - 500.0
                - 450.0
                - 350.0
                - -400.0
                discount_rate: 0.09
              axes:
              - field: discount_rate
                values:
                - 0.081
                - 0.09
                - 0.099
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NpvSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/npv/sensitivity:
    post:
      operationId: npv_sensitivity
      tags:
      - npv
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NpvSensitivity'
            example:
              base:
                cash_flows:
                - -1000.0
                - 450.0
                - 500.0
                - 450.0
                - 350.0
                - -400.0
                discount_rate: 0.09
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NpvSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/npv/goal-seek:
    post:
      operationId: npv_goal_seek
      tags:
      - npv
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NpvGoalSeek'
            example:
              base:
                cash_flows:
                - -1000.0
                - 450.0
                - 500.0
                - 450.0
                - 350.0
                - -400.0
                discount_rate: 0.09
              vary: discount_rate
              result: npv
              target: 100.0
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NpvAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/npv/table:
    get:
      operationId: npv_table_template
      tags:
      - npv
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: npv_table
      tags:
      - npv
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. The file is one case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/DateOrder'
      - name: discount_rate
        in: query
        schema:
          type: number
          format: double
      - name: first_flow_at
        in: query
        schema:
          type: number
          format: double
      - name: periods_per_year
        in: query
        schema:
          type: integer
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NpvTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/tax-claim:
    post:
      operationId: tax_claim
      tags:
      - tax-claim
      summary: The government's claim
      description: 'How are a growing firm''s value and risk split among shareholders, lenders and government? Source: Kreutzmann,
        Sievers and Müller, Investment distortions and the value of the government''s tax claim.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TaxClaimRequest'
            example:
              ebit: 400.0
              tax_rate: 0.4
              unlevered_rate: 0.1
              risk_free_rate: 0.065
              debt_policy: fixed_debt
              debt: 1400.0
              retention_ratio: 0.5
              return_on_investment: 0.1
              market_premium: 0.035
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxClaimAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/tax-claim/batch:
    post:
      operationId: tax_claim_batch
      tags:
      - tax-claim
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TaxClaimBatch'
            example:
              cases:
              - id: first
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                retention_ratio: 0.5
                return_on_investment: 0.1
                market_premium: 0.035
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxClaimBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/tax-claim/sweep:
    post:
      operationId: tax_claim_sweep
      tags:
      - tax-claim
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TaxClaimSweep'
            example:
              base:
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                retention_ratio: 0.5
                return_on_investment: 0.1
                market_premium: 0.035
              axes:
              - field: debt
                values:
                - 1260.0
                - 1400.0
                - 1540.0
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxClaimSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/tax-claim/sensitivity:
    post:
      operationId: tax_claim_sensitivity
      tags:
      - tax-claim
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TaxClaimSensitivity'
            example:
              base:
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                retention_ratio: 0.5
                return_on_investment: 0.1
                market_premium: 0.035
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxClaimSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/tax-claim/goal-seek:
    post:
      operationId: tax_claim_goal_seek
      tags:
      - tax-claim
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TaxClaimGoalSeek'
            example:
              base:
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                retention_ratio: 0.5
                return_on_investment: 0.1
                market_premium: 0.035
              vary: debt
              result: government_value
              target: 1000.0
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxClaimAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/tax-claim/table:
    get:
      operationId: tax_claim_table_template
      tags:
      - tax-claim
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: tax_claim_table
      tags:
      - tax-claim
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: ebit
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: unlevered_rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: debt_policy
        in: query
        schema:
          type: string
      - name: debt
        in: query
        schema:
          type: number
          format: double
      - name: debt_to_value
        in: query
        schema:
          type: number
          format: double
      - name: retention_ratio
        in: query
        schema:
          type: number
          format: double
      - name: return_on_investment
        in: query
        schema:
          type: number
          format: double
      - name: market_premium
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxClaimTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/optimal-retention:
    post:
      operationId: optimal_retention
      tags:
      - optimal-retention
      summary: Optimal retention
      description: 'Does tax make this firm invest too little or too much, and at what cost? Source: Kreutzmann, Sievers and
        Müller, Investment distortions and the value of the government''s tax claim.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OptimalRetentionRequest'
            example:
              ebit: 400.0
              tax_rate: 0.4
              unlevered_rate: 0.1
              risk_free_rate: 0.065
              debt_policy: fixed_debt
              debt: 1400.0
              return_intercept: 0.105
              return_slope: 0.05
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OptimalRetentionAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/optimal-retention/batch:
    post:
      operationId: optimal_retention_batch
      tags:
      - optimal-retention
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OptimalRetentionBatch'
            example:
              cases:
              - id: first
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                return_intercept: 0.105
                return_slope: 0.05
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OptimalRetentionBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/optimal-retention/sweep:
    post:
      operationId: optimal_retention_sweep
      tags:
      - optimal-retention
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OptimalRetentionSweep'
            example:
              base:
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                return_intercept: 0.105
                return_slope: 0.05
              axes:
              - field: debt
                values:
                - 1260.0
                - 1400.0
                - 1540.0
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OptimalRetentionSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/optimal-retention/sensitivity:
    post:
      operationId: optimal_retention_sensitivity
      tags:
      - optimal-retention
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OptimalRetentionSensitivity'
            example:
              base:
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                return_intercept: 0.105
                return_slope: 0.05
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OptimalRetentionSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/optimal-retention/goal-seek:
    post:
      operationId: optimal_retention_goal_seek
      tags:
      - optimal-retention
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OptimalRetentionGoalSeek'
            example:
              base:
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                return_intercept: 0.105
                return_slope: 0.05
              vary: debt
              result: shareholder_retention
              target: 0.8
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OptimalRetentionAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/optimal-retention/table:
    get:
      operationId: optimal_retention_table_template
      tags:
      - optimal-retention
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: optimal_retention_table
      tags:
      - optimal-retention
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: ebit
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: unlevered_rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: debt_policy
        in: query
        schema:
          type: string
      - name: debt
        in: query
        schema:
          type: number
          format: double
      - name: debt_to_value
        in: query
        schema:
          type: number
          format: double
      - name: return_intercept
        in: query
        schema:
          type: number
          format: double
      - name: return_slope
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OptimalRetentionTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/hurdle-rate:
    post:
      operationId: hurdle_rate
      tags:
      - hurdle-rate
      summary: Hurdle rates
      description: 'What must one more unit of retained profit earn, for shareholders and for the government? Source: Kreutzmann,
        Sievers and Müller, Investment distortions and the value of the government''s tax claim.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/HurdleRateRequest'
            example:
              ebit: 400.0
              tax_rate: 0.4
              unlevered_rate: 0.1
              risk_free_rate: 0.065
              debt_policy: fixed_debt
              debt: 1400.0
              return_intercept: 0.105
              return_slope: 0.05
              retention_ratio: 0.5
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/HurdleRateAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/hurdle-rate/batch:
    post:
      operationId: hurdle_rate_batch
      tags:
      - hurdle-rate
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/HurdleRateBatch'
            example:
              cases:
              - id: first
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                return_intercept: 0.105
                return_slope: 0.05
                retention_ratio: 0.5
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/HurdleRateBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/hurdle-rate/sweep:
    post:
      operationId: hurdle_rate_sweep
      tags:
      - hurdle-rate
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/HurdleRateSweep'
            example:
              base:
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                return_intercept: 0.105
                return_slope: 0.05
                retention_ratio: 0.5
              axes:
              - field: retention_ratio
                values:
                - 0.45
                - 0.5
                - 0.55
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/HurdleRateSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/hurdle-rate/sensitivity:
    post:
      operationId: hurdle_rate_sensitivity
      tags:
      - hurdle-rate
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/HurdleRateSensitivity'
            example:
              base:
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                return_intercept: 0.105
                return_slope: 0.05
                retention_ratio: 0.5
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/HurdleRateSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/hurdle-rate/goal-seek:
    post:
      operationId: hurdle_rate_goal_seek
      tags:
      - hurdle-rate
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/HurdleRateGoalSeek'
            example:
              base:
                ebit: 400.0
                tax_rate: 0.4
                unlevered_rate: 0.1
                risk_free_rate: 0.065
                debt_policy: fixed_debt
                debt: 1400.0
                return_intercept: 0.105
                return_slope: 0.05
                retention_ratio: 0.5
              vary: retention_ratio
              result: marginal_return
              target: 0.06
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/HurdleRateAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/hurdle-rate/table:
    get:
      operationId: hurdle_rate_table_template
      tags:
      - hurdle-rate
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: hurdle_rate_table
      tags:
      - hurdle-rate
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: ebit
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: unlevered_rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: debt_policy
        in: query
        schema:
          type: string
      - name: debt
        in: query
        schema:
          type: number
          format: double
      - name: debt_to_value
        in: query
        schema:
          type: number
          format: double
      - name: return_intercept
        in: query
        schema:
          type: number
          format: double
      - name: return_slope
        in: query
        schema:
          type: number
          format: double
      - name: retention_ratio
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/HurdleRateTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/default-risk:
    post:
      operationId: default_risk
      tags:
      - default-risk
      summary: Default risk of planned debt
      description: 'Can debt that grows by plan be taken as safe, or when does EBIT fall short of interest? Source: Kreutzmann,
        Sievers and Müller, Investment distortions and the value of the government''s tax claim.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DefaultRiskRequest'
            example:
              current_ebit: 44.0
              debt: 114.0
              risk_free_rate: 0.05
              growth_rate: 0.03
              process: arzac_glosten
              volatility: 0.1
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DefaultRiskAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/default-risk/batch:
    post:
      operationId: default_risk_batch
      tags:
      - default-risk
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DefaultRiskBatch'
            example:
              cases:
              - id: first
                current_ebit: 44.0
                debt: 114.0
                risk_free_rate: 0.05
                growth_rate: 0.03
                process: arzac_glosten
                volatility: 0.1
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DefaultRiskBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/default-risk/sweep:
    post:
      operationId: default_risk_sweep
      tags:
      - default-risk
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DefaultRiskSweep'
            example:
              base:
                current_ebit: 44.0
                debt: 114.0
                risk_free_rate: 0.05
                growth_rate: 0.03
                process: arzac_glosten
                volatility: 0.1
              axes:
              - field: current_ebit
                values:
                - 39.6
                - 44.0
                - 48.4
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DefaultRiskSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/default-risk/table:
    get:
      operationId: default_risk_table_template
      tags:
      - default-risk
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: default_risk_table
      tags:
      - default-risk
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: current_ebit
        in: query
        schema:
          type: number
          format: double
      - name: debt
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: growth_rate
        in: query
        schema:
          type: number
          format: double
      - name: debt_growth_rate
        in: query
        schema:
          type: number
          format: double
      - name: process
        in: query
        schema:
          type: string
      - name: shock_distribution
        in: query
        schema:
          type: string
      - name: volatility
        in: query
        schema:
          type: number
          format: double
      - name: shock_amount
        in: query
        schema:
          type: number
          format: double
      - name: growth_reversion
        in: query
        schema:
          type: number
          format: double
      - name: shock_carryover
        in: query
        schema:
          type: number
          format: double
      - name: horizon
        in: query
        schema:
          type: integer
      - name: paths
        in: query
        schema:
          type: integer
      - name: seed
        in: query
        schema:
          type: integer
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DefaultRiskTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/price-claim:
    post:
      operationId: price_claim
      tags:
      - price-claim
      summary: Claim on a price
      description: 'What is next year''s output worth today, and what is its beta? Source: Lund (2005), An analytical model
        of required returns to equity under taxation with imperfect loss offset.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PriceClaimRequest'
            example:
              expected_price: 80.0
              market_covariance: 2.4
              market_variance: 0.04
              market_return: 0.1
              risk_free_rate: 0.05
              strike: 60.0
              volatility: 0.3
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceClaimAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/price-claim/batch:
    post:
      operationId: price_claim_batch
      tags:
      - price-claim
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PriceClaimBatch'
            example:
              cases:
              - id: first
                expected_price: 80.0
                market_covariance: 2.4
                market_variance: 0.04
                market_return: 0.1
                risk_free_rate: 0.05
                strike: 60.0
                volatility: 0.3
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceClaimBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/price-claim/sweep:
    post:
      operationId: price_claim_sweep
      tags:
      - price-claim
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PriceClaimSweep'
            example:
              base:
                expected_price: 80.0
                market_covariance: 2.4
                market_variance: 0.04
                market_return: 0.1
                risk_free_rate: 0.05
                strike: 60.0
                volatility: 0.3
              axes:
              - field: market_covariance
                values:
                - 2.16
                - 2.4
                - 2.64
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceClaimSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/price-claim/sensitivity:
    post:
      operationId: price_claim_sensitivity
      tags:
      - price-claim
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PriceClaimSensitivity'
            example:
              base:
                expected_price: 80.0
                market_covariance: 2.4
                market_variance: 0.04
                market_return: 0.1
                risk_free_rate: 0.05
                strike: 60.0
                volatility: 0.3
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceClaimSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/price-claim/goal-seek:
    post:
      operationId: price_claim_goal_seek
      tags:
      - price-claim
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PriceClaimGoalSeek'
            example:
              base:
                expected_price: 80.0
                market_covariance: 2.4
                market_variance: 0.04
                market_return: 0.1
                risk_free_rate: 0.05
                strike: 60.0
                volatility: 0.3
              vary: market_covariance
              result: output_beta
              target: 1.0
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceClaimAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/price-claim/table:
    get:
      operationId: price_claim_table_template
      tags:
      - price-claim
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: price_claim_table
      tags:
      - price-claim
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: expected_price
        in: query
        schema:
          type: number
          format: double
      - name: market_covariance
        in: query
        schema:
          type: number
          format: double
      - name: market_variance
        in: query
        schema:
          type: number
          format: double
      - name: market_return
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: strike
        in: query
        schema:
          type: number
          format: double
      - name: volatility
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceClaimTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/loss-offset:
    post:
      operationId: loss_offset
      tags:
      - loss-offset
      summary: Beta with unrefunded losses
      description: 'How does a tax that does not refund losses change the beta of equity? Source: Lund (2005), An analytical
        model of required returns to equity under taxation with imperfect loss offset.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LossOffsetRequest'
            example:
              output_beta: 1.0
              tax_rate: 0.3
              risk_free_rate: 0.05
              volatility: 0.3
              scale_elasticity: 0.8
              market_premium: 0.05
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LossOffsetAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/loss-offset/batch:
    post:
      operationId: loss_offset_batch
      tags:
      - loss-offset
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LossOffsetBatch'
            example:
              cases:
              - id: first
                output_beta: 1.0
                tax_rate: 0.3
                risk_free_rate: 0.05
                volatility: 0.3
                scale_elasticity: 0.8
                market_premium: 0.05
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LossOffsetBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/loss-offset/sweep:
    post:
      operationId: loss_offset_sweep
      tags:
      - loss-offset
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LossOffsetSweep'
            example:
              base:
                output_beta: 1.0
                tax_rate: 0.3
                risk_free_rate: 0.05
                volatility: 0.3
                scale_elasticity: 0.8
                market_premium: 0.05
              axes:
              - field: tax_rate
                values:
                - 0.27
                - 0.3
                - 0.33
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LossOffsetSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/loss-offset/sensitivity:
    post:
      operationId: loss_offset_sensitivity
      tags:
      - loss-offset
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LossOffsetSensitivity'
            example:
              base:
                output_beta: 1.0
                tax_rate: 0.3
                risk_free_rate: 0.05
                volatility: 0.3
                scale_elasticity: 0.8
                market_premium: 0.05
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LossOffsetSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/loss-offset/goal-seek:
    post:
      operationId: loss_offset_goal_seek
      tags:
      - loss-offset
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LossOffsetGoalSeek'
            example:
              base:
                output_beta: 1.0
                tax_rate: 0.3
                risk_free_rate: 0.05
                volatility: 0.3
                scale_elasticity: 0.8
                market_premium: 0.05
              vary: tax_rate
              result: marginal_cost_of_equity
              target: 0.08
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LossOffsetAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/loss-offset/table:
    get:
      operationId: loss_offset_table_template
      tags:
      - loss-offset
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: loss_offset_table
      tags:
      - loss-offset
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: output_beta
        in: query
        schema:
          type: number
          format: double
      - name: observed_beta
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: volatility
        in: query
        schema:
          type: number
          format: double
      - name: deduction_now
        in: query
        schema:
          type: number
          format: double
      - name: deduction_later
        in: query
        schema:
          type: number
          format: double
      - name: scale_elasticity
        in: query
        schema:
          type: number
          format: double
      - name: entry_deduction_now
        in: query
        schema:
          type: number
          format: double
      - name: entry_deduction_later
        in: query
        schema:
          type: number
          format: double
      - name: market_premium
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LossOffsetTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/rent-tax:
    post:
      operationId: rent_tax
      tags:
      - rent-tax
      summary: Rent tax
      description: 'What do an income tax and a rent tax do to the required productivity and the beta of equity? Source: Lund
        (2000), Imperfect loss offset and the after-tax expected rate of return to equity.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RentTaxRequest'
            example:
              output_beta: 0.48
              revenue_to_cost: 2.0
              cost_beta: 0.36
              debt_share: 0.5
              risk_free_rate: 0.07
              market_premium: 0.05
              tax_rate: 0.28
              deduction_now: 0.1667
              deduction_later: 0.7312
              special_tax_rate: 0.5
              special_deduction_now: 0.2167
              special_deduction_later: 0.9506
              tax_position: uncertain
              volatility: 0.3
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RentTaxAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/rent-tax/batch:
    post:
      operationId: rent_tax_batch
      tags:
      - rent-tax
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RentTaxBatch'
            example:
              cases:
              - id: first
                output_beta: 0.48
                revenue_to_cost: 2.0
                cost_beta: 0.36
                debt_share: 0.5
                risk_free_rate: 0.07
                market_premium: 0.05
                tax_rate: 0.28
                deduction_now: 0.1667
                deduction_later: 0.7312
                special_tax_rate: 0.5
                special_deduction_now: 0.2167
                special_deduction_later: 0.9506
                tax_position: uncertain
                volatility: 0.3
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RentTaxBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/rent-tax/sweep:
    post:
      operationId: rent_tax_sweep
      tags:
      - rent-tax
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RentTaxSweep'
            example:
              base:
                output_beta: 0.48
                revenue_to_cost: 2.0
                cost_beta: 0.36
                debt_share: 0.5
                risk_free_rate: 0.07
                market_premium: 0.05
                tax_rate: 0.28
                deduction_now: 0.1667
                deduction_later: 0.7312
                special_tax_rate: 0.5
                special_deduction_now: 0.2167
                special_deduction_later: 0.9506
                tax_position: uncertain
                volatility: 0.3
              axes:
              - field: special_tax_rate
                values:
                - 0.45
                - 0.5
                - 0.55
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RentTaxSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/rent-tax/sensitivity:
    post:
      operationId: rent_tax_sensitivity
      tags:
      - rent-tax
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RentTaxSensitivity'
            example:
              base:
                output_beta: 0.48
                revenue_to_cost: 2.0
                cost_beta: 0.36
                debt_share: 0.5
                risk_free_rate: 0.07
                market_premium: 0.05
                tax_rate: 0.28
                deduction_now: 0.1667
                deduction_later: 0.7312
                special_tax_rate: 0.5
                special_deduction_now: 0.2167
                special_deduction_later: 0.9506
                tax_position: uncertain
                volatility: 0.3
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RentTaxSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/rent-tax/goal-seek:
    post:
      operationId: rent_tax_goal_seek
      tags:
      - rent-tax
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RentTaxGoalSeek'
            example:
              base:
                output_beta: 0.48
                revenue_to_cost: 2.0
                cost_beta: 0.36
                debt_share: 0.5
                risk_free_rate: 0.07
                market_premium: 0.05
                tax_rate: 0.28
                deduction_now: 0.1667
                deduction_later: 0.7312
                special_tax_rate: 0.5
                special_deduction_now: 0.2167
                special_deduction_later: 0.9506
                tax_position: uncertain
                volatility: 0.3
              vary: special_tax_rate
              result: required_productivity
              target: 1.1
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RentTaxAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/rent-tax/table:
    get:
      operationId: rent_tax_table_template
      tags:
      - rent-tax
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: rent_tax_table
      tags:
      - rent-tax
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: output_beta
        in: query
        schema:
          type: number
          format: double
      - name: revenue_to_cost
        in: query
        schema:
          type: number
          format: double
      - name: cost_beta
        in: query
        schema:
          type: number
          format: double
      - name: debt_share
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: market_premium
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: deduction_now
        in: query
        schema:
          type: number
          format: double
      - name: deduction_later
        in: query
        schema:
          type: number
          format: double
      - name: special_tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: special_deduction_now
        in: query
        schema:
          type: number
          format: double
      - name: special_deduction_later
        in: query
        schema:
          type: number
          format: double
      - name: tax_position
        in: query
        schema:
          type: string
      - name: volatility
        in: query
        schema:
          type: number
          format: double
      - name: revenue_probability
        in: query
        schema:
          type: number
          format: double
      - name: deduction_probability
        in: query
        schema:
          type: number
          format: double
      - name: special_revenue_probability
        in: query
        schema:
          type: number
          format: double
      - name: special_deduction_probability
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RentTaxTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/allowance:
    post:
      operationId: allowance
      tags:
      - allowance
      summary: Value of tax depreciation
      description: 'What is this depreciation schedule worth, as a deduction now and one later? Source: Lund (2000), Imperfect
        loss offset and the after-tax expected rate of return to equity.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AllowanceRequest'
            example:
              method: straight_line
              life: 6.0
              risk_free_rate: 0.07
              uplift: 0.05
              uplift_years: 6
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllowanceAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/allowance/batch:
    post:
      operationId: allowance_batch
      tags:
      - allowance
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AllowanceBatch'
            example:
              cases:
              - id: first
                method: straight_line
                life: 6.0
                risk_free_rate: 0.07
                uplift: 0.05
                uplift_years: 6
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllowanceBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/allowance/sweep:
    post:
      operationId: allowance_sweep
      tags:
      - allowance
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AllowanceSweep'
            example:
              base:
                method: straight_line
                life: 6.0
                risk_free_rate: 0.07
                uplift: 0.05
                uplift_years: 6
              axes:
              - field: uplift
                values:
                - 0.045
                - 0.05
                - 0.055
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllowanceSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/allowance/sensitivity:
    post:
      operationId: allowance_sensitivity
      tags:
      - allowance
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AllowanceSensitivity'
            example:
              base:
                method: straight_line
                life: 6.0
                risk_free_rate: 0.07
                uplift: 0.05
                uplift_years: 6
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllowanceSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/allowance/goal-seek:
    post:
      operationId: allowance_goal_seek
      tags:
      - allowance
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AllowanceGoalSeek'
            example:
              base:
                method: straight_line
                life: 6.0
                risk_free_rate: 0.07
                uplift: 0.05
                uplift_years: 6
              vary: uplift
              result: present_value
              target: 1.0
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllowanceAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/allowance/table:
    get:
      operationId: allowance_table_template
      tags:
      - allowance
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: allowance_table
      tags:
      - allowance
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: method
        in: query
        schema:
          type: string
      - name: life
        in: query
        schema:
          type: number
          format: double
      - name: rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: bonus
        in: query
        schema:
          type: number
          format: double
      - name: uplift
        in: query
        schema:
          type: number
          format: double
      - name: uplift_years
        in: query
        schema:
          type: integer
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllowanceTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/depreciable-asset:
    post:
      operationId: depreciable_asset
      tags:
      - depreciable-asset
      summary: Depreciable asset
      description: 'What must an asset that wears out earn, before and after tax? Source: Lund (2003), Valuation, leverage
        and the cost of capital in the case of depreciable assets: Revisited.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepreciableAssetRequest'
            example:
              operating_rate: 0.12
              risk_free_rate: 0.05
              tax_rate: 0.34
              debt_share: 0.5
              depreciation_rate: 0.2
              cash_flow_yield: 0.36
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepreciableAssetAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/depreciable-asset/batch:
    post:
      operationId: depreciable_asset_batch
      tags:
      - depreciable-asset
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepreciableAssetBatch'
            example:
              cases:
              - id: first
                operating_rate: 0.12
                risk_free_rate: 0.05
                tax_rate: 0.34
                debt_share: 0.5
                depreciation_rate: 0.2
                cash_flow_yield: 0.36
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepreciableAssetBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/depreciable-asset/sweep:
    post:
      operationId: depreciable_asset_sweep
      tags:
      - depreciable-asset
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepreciableAssetSweep'
            example:
              base:
                operating_rate: 0.12
                risk_free_rate: 0.05
                tax_rate: 0.34
                debt_share: 0.5
                depreciation_rate: 0.2
                cash_flow_yield: 0.36
              axes:
              - field: cash_flow_yield
                values:
                - 0.324
                - 0.36
                - 0.396
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepreciableAssetSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/depreciable-asset/sensitivity:
    post:
      operationId: depreciable_asset_sensitivity
      tags:
      - depreciable-asset
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepreciableAssetSensitivity'
            example:
              base:
                operating_rate: 0.12
                risk_free_rate: 0.05
                tax_rate: 0.34
                debt_share: 0.5
                depreciation_rate: 0.2
                cash_flow_yield: 0.36
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepreciableAssetSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/depreciable-asset/goal-seek:
    post:
      operationId: depreciable_asset_goal_seek
      tags:
      - depreciable-asset
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepreciableAssetGoalSeek'
            example:
              base:
                operating_rate: 0.12
                risk_free_rate: 0.05
                tax_rate: 0.34
                debt_share: 0.5
                depreciation_rate: 0.2
                cash_flow_yield: 0.36
              vary: cash_flow_yield
              result: value_per_investment
              target: 1.0
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepreciableAssetAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/depreciable-asset/table:
    get:
      operationId: depreciable_asset_table_template
      tags:
      - depreciable-asset
      summary: The worked example, as a file to fill in
      parameters:
      - $ref: '#/components/parameters/TemplateFormat'
      responses:
        '200':
          description: The template.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '422':
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      operationId: depreciable_asset_table
      tags:
      - depreciable-asset
      summary: A spreadsheet in, its results out
      description: Send CSV, TSV, XLSX or XLS. Each row is a case. An input in the query holds for the whole file.
      parameters:
      - $ref: '#/components/parameters/Format'
      - $ref: '#/components/parameters/Sheet'
      - $ref: '#/components/parameters/Column'
      - $ref: '#/components/parameters/DecimalMark'
      - $ref: '#/components/parameters/Encoding'
      - $ref: '#/components/parameters/Detail'
      - name: operating_rate
        in: query
        schema:
          type: number
          format: double
      - name: risk_free_rate
        in: query
        schema:
          type: number
          format: double
      - name: tax_rate
        in: query
        schema:
          type: number
          format: double
      - name: debt_share
        in: query
        schema:
          type: number
          format: double
      - name: depreciation_rate
        in: query
        schema:
          type: number
          format: double
      - name: reinvestment_rate
        in: query
        schema:
          type: number
          format: double
      - name: reinvestment_risk
        in: query
        schema:
          type: string
      - name: tax_depreciation_rate
        in: query
        schema:
          type: number
          format: double
      - name: cash_flow_yield
        in: query
        schema:
          type: number
          format: double
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: The results, in the form asked for.
          headers:
            X-Failed-Cases:
              $ref: '#/components/headers/FailedCases'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepreciableAssetTableAnswer'
            text/csv:
              schema:
                type: string
                format: binary
            text/tab-separated-values:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/project:
    post:
      operationId: project
      tags:
      - project
      summary: Project under real loss rules
      description: 'What is a project worth after tax when its price is uncertain and its losses are not refunded? Source:
        Lund (2000) and Lund (2005), carried to several years by simulation.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProjectRequest'
            example:
              investment:
              - 2000.0
              - 1200.0
              - 600.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              - 0.0
              production:
              - 0.0
              - 0.0
              - 0.0
              - 8.0
              - 18.0
              - 18.0
              - 18.0
              - 15.8
              - 13.9
              - 12.3
              - 10.8
              - 9.5
              - 8.4
              - 7.4
              - 6.5
              - 5.7
              - 5.0
              - 4.4
              - 3.9
              - 3.4
              - 3.0
              - 2.6
              - 2.3
              - 2.0
              - 1.8
              - 1.6
              - 1.4
              - 1.2
              - 1.1
              - 1.0
              - 0.0
              expected_prices:
              - 70.0
              - 71.4
              - 72.8
              - 74.3
              - 75.8
              - 77.3
              - 78.8
              - 80.4
              - 82.0
              - 83.7
              - 85.3
              - 87.0
              - 88.8
              - 90.6
              - 92.4
              - 94.2
              - 96.1
              - 98.0
              - 100.0
              - 102.0
              - 104.0
              - 106.1
              - 108.2
              - 110.4
              - 112.6
              - 114.8
              - 117.1
              - 119.5
              - 121.9
              - 124.3
              - 126.8
              operating_cost:
              - 0.0
              - 0.0
              - 0.0
              - 128.0
              - 261.0
              - 266.0
              - 271.0
              - 247.0
              - 225.0
              - 206.0
              - 188.0
              - 173.0
              - 160.0
              - 147.0
              - 136.0
              - 126.0
              - 117.0
              - 109.0
              - 103.0
              - 96.0
              - 91.0
              - 85.0
              - 81.0
              - 77.0
              - 75.0
              - 73.0
              - 70.0
              - 67.0
              - 67.0
              - 66.0
              - 300.0
              output_beta: 0.6
              market_premium: 0.05
              risk_free_rate: 0.04
              volatility: 0.25
              mean_reversion: 0.1
              royalty_rate: 0.05
              taxes:
              - name: Corporate tax (stylised)
                rate: 0.25
                deductions:
                - 0.2
                - 0.2
                - 0.2
                - 0.2
                - 0.2
                loss_offset: carry_forward
              - name: Rent tax (stylised)
                rate: 0.4
                deductions:
                - 1.0
                loss_offset: carry_forward
                carry_forward_interest: 0.04
                deducts:
                - Corporate tax (stylised)
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProjectAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/project/batch:
    post:
      operationId: project_batch
      tags:
      - project
      summary: Many cases at once
      description: Many requests to one model.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProjectBatch'
            example:
              cases:
              - id: first
                investment:
                - 2000.0
                - 1200.0
                - 600.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                production:
                - 0.0
                - 0.0
                - 0.0
                - 8.0
                - 18.0
                - 18.0
                - 18.0
                - 15.8
                - 13.9
                - 12.3
                - 10.8
                - 9.5
                - 8.4
                - 7.4
                - 6.5
                - 5.7
                - 5.0
                - 4.4
                - 3.9
                - 3.4
                - 3.0
                - 2.6
                - 2.3
                - 2.0
                - 1.8
                - 1.6
                - 1.4
                - 1.2
                - 1.1
                - 1.0
                - 0.0
                expected_prices:
                - 70.0
                - 71.4
                - 72.8
                - 74.3
                - 75.8
                - 77.3
                - 78.8
                - 80.4
                - 82.0
                - 83.7
                - 85.3
                - 87.0
                - 88.8
                - 90.6
                - 92.4
                - 94.2
                - 96.1
                - 98.0
                - 100.0
                - 102.0
                - 104.0
                - 106.1
                - 108.2
                - 110.4
                - 112.6
                - 114.8
                - 117.1
                - 119.5
                - 121.9
                - 124.3
                - 126.8
                operating_cost:
                - 0.0
                - 0.0
                - 0.0
                - 128.0
                - 261.0
                - 266.0
                - 271.0
                - 247.0
                - 225.0
                - 206.0
                - 188.0
                - 173.0
                - 160.0
                - 147.0
                - 136.0
                - 126.0
                - 117.0
                - 109.0
                - 103.0
                - 96.0
                - 91.0
                - 85.0
                - 81.0
                - 77.0
                - 75.0
                - 73.0
                - 70.0
                - 67.0
                - 67.0
                - 66.0
                - 300.0
                output_beta: 0.6
                market_premium: 0.05
                risk_free_rate: 0.04
                volatility: 0.25
                mean_reversion: 0.1
                royalty_rate: 0.05
                taxes:
                - name: Corporate tax (stylised)
                  rate: 0.25
                  deductions:
                  - 0.2
                  - 0.2
                  - 0.2
                  - 0.2
                  - 0.2
                  loss_offset: carry_forward
                - name: Rent tax (stylised)
                  rate: 0.4
                  deductions:
                  - 1.0
                  loss_offset: carry_forward
                  carry_forward_interest: 0.04
                  deducts:
                  - Corporate tax (stylised)
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProjectBatchAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/project/sweep:
    post:
      operationId: project_sweep
      tags:
      - project
      summary: A grid over up to three inputs
      description: One request, over a grid of values of up to three inputs.
      parameters:
      - name: detail
        in: query
        description: '`results` keeps warnings and errors, but leaves out solvers, checks and lists.'
        schema:
          type: string
          enum:
          - full
          - results
          default: full
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProjectSweep'
            example:
              base:
                investment:
                - 2000.0
                - 1200.0
                - 600.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                production:
                - 0.0
                - 0.0
                - 0.0
                - 8.0
                - 18.0
                - 18.0
                - 18.0
                - 15.8
                - 13.9
                - 12.3
                - 10.8
                - 9.5
                - 8.4
                - 7.4
                - 6.5
                - 5.7
                - 5.0
                - 4.4
                - 3.9
                - 3.4
                - 3.0
                - 2.6
                - 2.3
                - 2.0
                - 1.8
                - 1.6
                - 1.4
                - 1.2
                - 1.1
                - 1.0
                - 0.0
                expected_prices:
                - 70.0
                - 71.4
                - 72.8
                - 74.3
                - 75.8
                - 77.3
                - 78.8
                - 80.4
                - 82.0
                - 83.7
                - 85.3
                - 87.0
                - 88.8
                - 90.6
                - 92.4
                - 94.2
                - 96.1
                - 98.0
                - 100.0
                - 102.0
                - 104.0
                - 106.1
                - 108.2
                - 110.4
                - 112.6
                - 114.8
                - 117.1
                - 119.5
                - 121.9
                - 124.3
                - 126.8
                operating_cost:
                - 0.0
                - 0.0
                - 0.0
                - 128.0
                - 261.0
                - 266.0
                - 271.0
                - 247.0
                - 225.0
                - 206.0
                - 188.0
                - 173.0
                - 160.0
                - 147.0
                - 136.0
                - 126.0
                - 117.0
                - 109.0
                - 103.0
                - 96.0
                - 91.0
                - 85.0
                - 81.0
                - 77.0
                - 75.0
                - 73.0
                - 70.0
                - 67.0
                - 67.0
                - 66.0
                - 300.0
                output_beta: 0.6
                market_premium: 0.05
                risk_free_rate: 0.04
                volatility: 0.25
                mean_reversion: 0.1
                royalty_rate: 0.05
                taxes:
                - name: Corporate tax (stylised)
                  rate: 0.25
                  deductions:
                  - 0.2
                  - 0.2
                  - 0.2
                  - 0.2
                  - 0.2
                  loss_offset: carry_forward
                - name: Rent tax (stylised)
                  rate: 0.4
                  deductions:
                  - 1.0
                  loss_offset: carry_forward
                  carry_forward_interest: 0.04
                  deducts:
                  - Corporate tax (stylised)
              axes:
              - field: investment.0
                values:
                - 1800.0
                - 2000.0
                - 2200.0
      responses:
        '200':
          description: The answers to many cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProjectSweepAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/project/sensitivity:
    post:
      operationId: project_sensitivity
      tags:
      - project
      summary: The slope of each result in each input
      description: One request, to differentiate.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProjectSensitivity'
            example:
              base:
                investment:
                - 2000.0
                - 1200.0
                - 600.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                production:
                - 0.0
                - 0.0
                - 0.0
                - 8.0
                - 18.0
                - 18.0
                - 18.0
                - 15.8
                - 13.9
                - 12.3
                - 10.8
                - 9.5
                - 8.4
                - 7.4
                - 6.5
                - 5.7
                - 5.0
                - 4.4
                - 3.9
                - 3.4
                - 3.0
                - 2.6
                - 2.3
                - 2.0
                - 1.8
                - 1.6
                - 1.4
                - 1.2
                - 1.1
                - 1.0
                - 0.0
                expected_prices:
                - 70.0
                - 71.4
                - 72.8
                - 74.3
                - 75.8
                - 77.3
                - 78.8
                - 80.4
                - 82.0
                - 83.7
                - 85.3
                - 87.0
                - 88.8
                - 90.6
                - 92.4
                - 94.2
                - 96.1
                - 98.0
                - 100.0
                - 102.0
                - 104.0
                - 106.1
                - 108.2
                - 110.4
                - 112.6
                - 114.8
                - 117.1
                - 119.5
                - 121.9
                - 124.3
                - 126.8
                operating_cost:
                - 0.0
                - 0.0
                - 0.0
                - 128.0
                - 261.0
                - 266.0
                - 271.0
                - 247.0
                - 225.0
                - 206.0
                - 188.0
                - 173.0
                - 160.0
                - 147.0
                - 136.0
                - 126.0
                - 117.0
                - 109.0
                - 103.0
                - 96.0
                - 91.0
                - 85.0
                - 81.0
                - 77.0
                - 75.0
                - 73.0
                - 70.0
                - 67.0
                - 67.0
                - 66.0
                - 300.0
                output_beta: 0.6
                market_premium: 0.05
                risk_free_rate: 0.04
                volatility: 0.25
                mean_reversion: 0.1
                royalty_rate: 0.05
                taxes:
                - name: Corporate tax (stylised)
                  rate: 0.25
                  deductions:
                  - 0.2
                  - 0.2
                  - 0.2
                  - 0.2
                  - 0.2
                  loss_offset: carry_forward
                - name: Rent tax (stylised)
                  rate: 0.4
                  deductions:
                  - 1.0
                  loss_offset: carry_forward
                  carry_forward_interest: 0.04
                  deducts:
                  - Corporate tax (stylised)
      responses:
        '200':
          description: Results and their slopes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProjectSensitivityAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/project/goal-seek:
    post:
      operationId: project_goal_seek
      tags:
      - project
      summary: The input at which a result meets a target
      description: One request, an input to vary, and the value that a result should take.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProjectGoalSeek'
            example:
              base:
                investment:
                - 2000.0
                - 1200.0
                - 600.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                - 0.0
                production:
                - 0.0
                - 0.0
                - 0.0
                - 8.0
                - 18.0
                - 18.0
                - 18.0
                - 15.8
                - 13.9
                - 12.3
                - 10.8
                - 9.5
                - 8.4
                - 7.4
                - 6.5
                - 5.7
                - 5.0
                - 4.4
                - 3.9
                - 3.4
                - 3.0
                - 2.6
                - 2.3
                - 2.0
                - 1.8
                - 1.6
                - 1.4
                - 1.2
                - 1.1
                - 1.0
                - 0.0
                expected_prices:
                - 70.0
                - 71.4
                - 72.8
                - 74.3
                - 75.8
                - 77.3
                - 78.8
                - 80.4
                - 82.0
                - 83.7
                - 85.3
                - 87.0
                - 88.8
                - 90.6
                - 92.4
                - 94.2
                - 96.1
                - 98.0
                - 100.0
                - 102.0
                - 104.0
                - 106.1
                - 108.2
                - 110.4
                - 112.6
                - 114.8
                - 117.1
                - 119.5
                - 121.9
                - 124.3
                - 126.8
                operating_cost:
                - 0.0
                - 0.0
                - 0.0
                - 128.0
                - 261.0
                - 266.0
                - 271.0
                - 247.0
                - 225.0
                - 206.0
                - 188.0
                - 173.0
                - 160.0
                - 147.0
                - 136.0
                - 126.0
                - 117.0
                - 109.0
                - 103.0
                - 96.0
                - 91.0
                - 85.0
                - 81.0
                - 77.0
                - 75.0
                - 73.0
                - 70.0
                - 67.0
                - 67.0
                - 66.0
                - 300.0
                output_beta: 0.6
                market_premium: 0.05
                risk_free_rate: 0.04
                volatility: 0.25
                mean_reversion: 0.1
                royalty_rate: 0.05
                taxes:
                - name: Corporate tax (stylised)
                  rate: 0.25
                  deductions:
                  - 0.2
                  - 0.2
                  - 0.2
                  - 0.2
                  - 0.2
                  loss_offset: carry_forward
                - name: Rent tax (stylised)
                  rate: 0.4
                  deductions:
                  - 1.0
                  loss_offset: carry_forward
                  carry_forward_interest: 0.04
                  deducts:
                  - Corporate tax (stylised)
              vary: price_scale
              result: after_tax_npv
              target: 0.0
      responses:
        '200':
          description: Results, with the evidence for them.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProjectAnswer'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedMediaType'
        '422':
          $ref: '#/components/responses/Refused'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/models:
    get:
      operationId: list_models
      tags:
      - service
      summary: Every model, with an example
      responses:
        '200':
          description: The catalog.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ModelList'
        '401':
          $ref: '#/components/responses/Unauthorized'
  /healthz:
    get:
      operationId: health
      tags:
      - service
      summary: Whether the process answers
      responses:
        '200':
          description: The answer of a probe.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
      security: []
  /readyz:
    get:
      operationId: readiness
      tags:
      - service
      summary: Whether it takes new work
      responses:
        '200':
          description: The answer of a probe.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /metrics:
    get:
      operationId: metrics
      tags:
      - service
      summary: Requests, latency, cases and solver failures
      responses:
        '200':
          description: The Prometheus text format.
          content:
            text/plain:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Unauthorized'
components:
  schemas:
    AllowanceAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/AllowanceInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/AllowanceResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: AllowanceAnswer
      description: Results, with the evidence for them.
    AllowanceBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/AllowanceCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: AllowanceBatch
      description: Many requests to one model.
      additionalProperties: false
    AllowanceBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/AllowanceCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: AllowanceBatchAnswer
      description: The answers to many cases.
    AllowanceCase:
      type: object
      properties:
        method:
          type: string
          enum:
          - straight_line
          - declining_balance
          - macrs
          - expensing
          title: Method
          description: How the investment is written off. `macrs` is the US schedule, with its half-year convention.
        life:
          type: number
          maximum: 1000
          exclusiveMinimum: 0
          format: double
          x-unit: years
          title: Life
          description: 'The years of write-off; a fraction ends with a part year. Under `macrs`: 3, 5, 7, 10, 15 or 20. Unit:
            years. Needed only when method is straight_line or macrs.'
        rate:
          type: number
          maximum: 1
          exclusiveMinimum: 0
          format: double
          x-unit: rate
          title: Write-off rate
          description: 'The share of the remaining balance that is written off each year. Unit: a decimal a year (0.08 is
            8%). Needed only when method is declining_balance.'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The rate at which later allowances are discounted. Symbol: r_f. Unit: a decimal a year (0.08 is 8%).'
        bonus:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          default: 0.0
          title: Bonus
          description: 'The share expensed at once; the rest follows the method. Unit: a decimal share (0.3 is 30%).'
        uplift:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: rate
          default: 0.0
          title: Uplift
          description: 'An extra yearly deduction, as a share of the whole investment. Unit: a decimal a year (0.08 is 8%).'
        uplift_years:
          type: integer
          maximum: 1000
          minimum: 0
          x-unit: years
          default: 0
          title: Years of uplift
          description: 'For how long it is given, from the year of the investment. Unit: years.'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - method
      - risk_free_rate
      title: AllowanceCase
      description: A schedule of tax depreciation. Its first allowance falls in the year of the investment.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - life
        when:
        - method:
          - straight_line
          - macrs
        required: true
        defaults: {}
      - rule: only
        names:
        - rate
        when:
        - method:
          - declining_balance
        required: true
        defaults: {}
    AllowanceCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/AllowanceResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: AllowanceCaseAnswer
      description: One case's results, or its error.
    AllowanceGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/AllowanceRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: AllowanceGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    AllowanceInputs:
      title: AllowanceInputs
      description: A AllowanceRequest as it was understood, with defaults filled in.
      type: object
      properties:
        method:
          type: string
        life:
          type: number
          format: double
        rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        bonus:
          type: number
          format: double
        uplift:
          type: number
          format: double
        uplift_years:
          type: integer
    AllowancePointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/AllowanceResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: AllowancePointAnswer
      description: One case's results, or its error.
    AllowanceRequest:
      type: object
      properties:
        method:
          type: string
          enum:
          - straight_line
          - declining_balance
          - macrs
          - expensing
          title: Method
          description: How the investment is written off. `macrs` is the US schedule, with its half-year convention.
        life:
          type: number
          maximum: 1000
          exclusiveMinimum: 0
          format: double
          x-unit: years
          title: Life
          description: 'The years of write-off; a fraction ends with a part year. Under `macrs`: 3, 5, 7, 10, 15 or 20. Unit:
            years. Needed only when method is straight_line or macrs.'
        rate:
          type: number
          maximum: 1
          exclusiveMinimum: 0
          format: double
          x-unit: rate
          title: Write-off rate
          description: 'The share of the remaining balance that is written off each year. Unit: a decimal a year (0.08 is
            8%). Needed only when method is declining_balance.'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The rate at which later allowances are discounted. Symbol: r_f. Unit: a decimal a year (0.08 is 8%).'
        bonus:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          default: 0.0
          title: Bonus
          description: 'The share expensed at once; the rest follows the method. Unit: a decimal share (0.3 is 30%).'
        uplift:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: rate
          default: 0.0
          title: Uplift
          description: 'An extra yearly deduction, as a share of the whole investment. Unit: a decimal a year (0.08 is 8%).'
        uplift_years:
          type: integer
          maximum: 1000
          minimum: 0
          x-unit: years
          default: 0
          title: Years of uplift
          description: 'For how long it is given, from the year of the investment. Unit: years.'
      required:
      - method
      - risk_free_rate
      title: AllowanceRequest
      description: A schedule of tax depreciation. Its first allowance falls in the year of the investment.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - life
        when:
        - method:
          - straight_line
          - macrs
        required: true
        defaults: {}
      - rule: only
        names:
        - rate
        when:
        - method:
          - declining_balance
        required: true
        defaults: {}
    AllowanceResults:
      type: object
      properties:
        present_value:
          type: number
          format: double
          x-unit: share
          title: Present value
          description: 'Of all the allowances, today. Unit: a decimal share (0.3 is 30%).'
        deduction_now:
          type: number
          format: double
          x-unit: share
          title: Deduction now
          description: 'The allowance in the year of the investment. Symbol: a. Unit: a decimal share (0.3 is 30%).'
        deduction_later:
          type: number
          format: double
          x-unit: share
          title: Deduction later
          description: 'All later allowances, valued at year 1. Symbol: c. Unit: a decimal share (0.3 is 30%).'
      required:
      - present_value
      - deduction_now
      - deduction_later
      title: AllowanceResults
      description: The schedule as two deductions, per unit invested.
    AllowanceSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/AllowanceRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: AllowanceSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    AllowanceSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/AllowanceResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: AllowanceSensitivityAnswer
      description: Results and their slopes.
    AllowanceSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/AllowanceRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: AllowanceSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    AllowanceSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/AllowancePointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: AllowanceSweepAnswer
      description: The answers to many cases.
    AllowanceTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/AllowanceCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: AllowanceTableAnswer
      description: The answer, and how the file was read.
    Axis:
      type: object
      properties:
        field:
          type: string
          minLength: 1
          maxLength: 200
          title: Field
          description: The input to vary, as a dotted path such as `tax_rate` or `taxes.0.rate`.
        values:
          type: array
          items:
            type: number
            maximum: 1.0e+300
            minimum: -1.0e+300
            format: double
          minItems: 1
          x-limit: cases
          title: Values
          description: The values, in order. Give exactly one of values and start.
        start:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Start
          description: The first value. Give exactly one of values and start. Give start, stop and points together or not
            at all.
        stop:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Stop
          description: The last value. Give start, stop and points together or not at all.
        points:
          type: integer
          maximum: 1000000000
          minimum: 2
          title: Points
          description: How many values, both ends included. Give start, stop and points together or not at all.
      required:
      - field
      title: Axis
      description: 'One input and the values that it takes: listed, or evenly spaced.'
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - values
        - start
        required: true
        defaults: {}
      - rule: together
        names:
        - start
        - stop
        - points
        defaults: {}
    CaseDiagnostics:
      type: object
      properties:
        solvers:
          type: array
          items:
            $ref: '#/components/schemas/SolverReport'
          title: Solvers
          description: Each search made. Left out with `detail=results`.
        checks:
          type: array
          items:
            $ref: '#/components/schemas/CheckReport'
          title: Checks
          description: Identities checked. Left out with `detail=results`.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: Read these before you use the results.
        simulation:
          title: Simulation
          description: Present for a simulation.
          $ref: '#/components/schemas/SimulationReport'
      required:
      - warnings
      title: CaseDiagnostics
      description: The evidence for one of many cases.
    CaseError:
      type: object
      properties:
        code:
          type: string
          title: Code
          description: The kind of error. Later releases may add codes.
        detail:
          type: string
          title: Detail
          description: What is wrong, in words.
        errors:
          type: array
          items:
            $ref: '#/components/schemas/FieldError'
          title: Errors
          description: What is wrong, field by field.
      required:
      - code
      - detail
      - errors
      title: CaseError
      description: Why one case has no results.
    Caution:
      type: object
      properties:
        code:
          type: string
          title: Code
          description: The kind of warning. Later releases may add codes.
        field:
          type:
          - string
          - 'null'
          title: Field
          description: The input concerned, as a dotted path.
        message:
          type: string
          title: Message
          description: What is strained, in words.
      required:
      - code
      - field
      - message
      title: Caution
      description: 'A warning: the answer holds, but strains an assumption.'
    CheckReport:
      type: object
      properties:
        name:
          type: string
          title: Name
          description: What should hold.
        residual:
          type: number
          format: double
          title: Residual
          description: The difference between the two routes, relative to the problem's size.
        passed:
          type: boolean
          title: Passed
          description: Whether the residual is at most 1e-9.
      required:
      - name
      - residual
      - passed
      title: CheckReport
      description: An identity, recomputed by a second route.
    ColumnReading:
      type: object
      properties:
        header:
          type: string
          title: Header
          description: The heading, as it was sent.
        cell:
          type: string
          title: Cell
          description: Where it stands, such as `B1`.
        field:
          type:
          - string
          - 'null'
          title: Field
          description: The input that it gave, `id` or `year`; null if it was not read.
        note:
          type:
          - string
          - 'null'
          title: Note
          description: How it was read, where there was more than one way.
      required:
      - header
      - cell
      - field
      - note
      title: ColumnReading
      description: What one heading of the file was read as.
    ComparablesAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/ComparablesInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/ComparablesResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: ComparablesAnswer
      description: Results, with the evidence for them.
    ComparablesBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/ComparablesCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: ComparablesBatch
      description: Many requests to one model.
      additionalProperties: false
    ComparablesBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/ComparablesCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: ComparablesBatchAnswer
      description: The answers to many cases.
    ComparablesCase:
      type: object
      properties:
        peers:
          type: array
          items:
            $ref: '#/components/schemas/Peer'
          minItems: 1
          x-limit: items
          title: Peers
          description: They share the target's debt policy and market.
        aggregate:
          type: string
          enum:
          - median
          - mean
          default: median
          title: Aggregate
          description: How the peers' betas become one.
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L. Unit: a decimal share (0.3 is 30%). Give
            exactly one of debt_to_value and debt_to_equity.'
        debt_to_equity:
          type: number
          maximum: 1000
          minimum: 0
          format: double
          x-unit: share
          title: Debt to equity
          description: 'Debt over equity, at market values. Symbol: D/E. Unit: a decimal share (0.3 is 30%). Give exactly
            one of debt_to_value and debt_to_equity.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: T_C. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on riskless debt. Symbol: R_F. Unit: a decimal a year (0.08 is 8%).'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'As quoted, over the riskless rate. Symbol: R_M - R_F. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of market_premium and market_return.'
        market_return:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market return
          description: 'The expected return on the market. Symbol: R_M. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of market_premium and market_return.'
        debt_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Debt beta
          description: 'By default the one that cost_of_debt implies (eq. 22); without both, 0. Symbol: beta_D. Unit: a plain
            number.'
        cost_of_debt:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of debt
          description: 'Lenders'' expected return before tax. By default the one that debt_beta implies. Symbol: R_D. Unit:
            a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          default: continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt_growth_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Debt growth
          description: 'The planned growth of the debt, for ever. Symbol: g. Unit: a decimal a year (0.08 is 8%). Used only
            when debt_policy is fixed_debt. Default: 0.0.'
        investor_tax_debt:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on debt
          description: 'Investors'' tax on interest. Symbol: T_PD. Unit: a decimal share (0.3 is 30%). Used only when debt_policy
            is continuous_leverage. Default: 0.0.'
        investor_tax_equity:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on equity
          description: 'Investors'' tax on dividends and capital gains. Symbol: T_PE. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is continuous_leverage. Give at most one of investor_tax_equity and net_tax_advantage.
            Default, without the other: 0.0.'
        net_tax_advantage:
          type: number
          exclusiveMaximum: 1
          exclusiveMinimum: -1
          format: double
          x-unit: share
          title: Net tax advantage of debt
          description: 'The gain from a unit of interest after all taxes. Symbol: T*. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is continuous_leverage. Give at most one of investor_tax_equity and net_tax_advantage.'
        extra_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          default: 0.0
          title: Extra premium
          description: 'A country or size premium, added to the cost of equity and so to the WACC. Unit: a decimal a year
            (0.08 is 8%).'
        tax_regime:
          title: Tax regime
          description: The target's. All peers and the target have one, or none.
          $ref: '#/components/schemas/TaxRegime'
        beta_basis:
          type: string
          enum:
          - average
          - marginal
          title: Beta basis
          description: '`average` to value the whole firm, `marginal` for a new investment in it. Used only when tax_regime
            is given. Default: average.'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - peers
      - tax_rate
      - risk_free_rate
      title: ComparablesCase
      description: Peers, and the financing, taxes and market of the firm to be valued.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - debt_to_value
        - debt_to_equity
        required: true
        defaults: {}
      - rule: one_of
        names:
        - market_premium
        - market_return
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_growth_rate
        when:
        - debt_policy:
          - fixed_debt
        required: false
        defaults:
          debt_growth_rate: 0.0
      - rule: only
        names:
        - investor_tax_debt
        - investor_tax_equity
        - net_tax_advantage
        when:
        - debt_policy:
          - continuous_leverage
        required: false
        defaults:
          investor_tax_debt: 0.0
      - rule: one_of
        names:
        - investor_tax_equity
        - net_tax_advantage
        required: false
        defaults:
          investor_tax_equity: 0.0
      - rule: only
        names:
        - beta_basis
        when:
        - tax_regime: true
        required: false
        defaults:
          beta_basis: average
    ComparablesCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/ComparablesCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: ComparablesCaseAnswer
      description: One case's results, or its error.
    ComparablesCaseResults:
      type: object
      properties:
        asset_beta:
          type: number
          format: double
          x-unit: number
          title: Asset beta
          description: 'The beta without debt (eq. 25). Symbol: beta_U. Unit: a plain number.'
        equity_beta:
          type: number
          format: double
          x-unit: number
          title: Equity beta
          description: 'The shares'' beta at this leverage. Symbol: beta_E. Unit: a plain number.'
        debt_beta:
          type: number
          format: double
          x-unit: number
          title: Debt beta
          description: 'The debt''s beta (22). Symbol: beta_D. Unit: a plain number.'
        unlevered_rate:
          type: number
          format: double
          x-unit: rate
          title: Unlevered rate
          description: 'The cost of capital without debt (21), before any extra premium. Symbol: R_U. Unit: a decimal a year
            (0.08 is 8%).'
        cost_of_equity:
          type: number
          format: double
          x-unit: rate
          title: Cost of equity
          description: 'Shareholders'' expected return (19), extra included. Symbol: R_E. Unit: a decimal a year (0.08 is
            8%).'
        cost_of_debt:
          type: number
          format: double
          x-unit: rate
          title: Cost of debt
          description: 'Lenders'' expected return before tax (22). Symbol: R_D. Unit: a decimal a year (0.08 is 8%).'
        wacc:
          type: number
          format: double
          x-unit: rate
          title: WACC
          description: 'The discount rate for free cash flows (23). Symbol: R_L. Unit: a decimal a year (0.08 is 8%).'
        debt_to_value:
          type: number
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity. Symbol: L. Unit: a decimal share (0.3 is 30%).'
        riskless_equity_rate:
          type: number
          format: double
          x-unit: rate
          title: Riskless equity rate
          description: 'The return on riskless equity (6). Symbol: R_FE. Unit: a decimal a year (0.08 is 8%).'
        tax_adjusted_premium:
          type: number
          format: double
          x-unit: rate
          title: Tax-adjusted premium
          description: 'The market''s return over that rate (20). Symbol: P. Unit: a decimal a year (0.08 is 8%).'
        group_beta:
          type: number
          format: double
          x-unit: number
          title: Group beta
          description: 'The median or mean of the peers'' operating betas; with tax regimes, of their untaxed betas. Unit:
            a plain number.'
        lower_quartile_beta:
          type: number
          format: double
          x-unit: number
          title: Lower quartile
          description: 'Of those betas, interpolated. Unit: a plain number.'
        upper_quartile_beta:
          type: number
          format: double
          x-unit: number
          title: Upper quartile
          description: 'Of those betas, interpolated. Unit: a plain number.'
        average_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Average beta
          description: 'The whole target''s, under its tax regime. Symbol: beta_RA. Unit: a plain number.'
        marginal_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Marginal beta
          description: 'A new investment''s, under that regime. Symbol: beta_RM. Unit: a plain number.'
        peers:
          type: array
          items:
            $ref: '#/components/schemas/PeerBetas'
          title: Peers
          description: In the order given. Needs full detail.
      required:
      - asset_beta
      - equity_beta
      - debt_beta
      - unlevered_rate
      - cost_of_equity
      - cost_of_debt
      - wacc
      - debt_to_value
      - riskless_equity_rate
      - tax_adjusted_premium
      - group_beta
      - lower_quartile_beta
      - upper_quartile_beta
      - average_beta
      - marginal_beta
      title: ComparablesCaseResults
      description: The target's betas and required returns, and the peers' behind them.
    ComparablesGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/ComparablesRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: ComparablesGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    ComparablesInputs:
      title: ComparablesInputs
      description: A ComparablesRequest as it was understood, with defaults filled in.
      type: object
      properties:
        peers:
          type: array
          items:
            $ref: '#/components/schemas/PeerInputs'
        aggregate:
          type: string
        debt_to_value:
          type: number
          format: double
        debt_to_equity:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        market_premium:
          type: number
          format: double
        market_return:
          type: number
          format: double
        debt_beta:
          type: number
          format: double
        cost_of_debt:
          type: number
          format: double
        debt_policy:
          type: string
        debt_growth_rate:
          type: number
          format: double
        investor_tax_debt:
          type: number
          format: double
        investor_tax_equity:
          type: number
          format: double
        net_tax_advantage:
          type: number
          format: double
        extra_premium:
          type: number
          format: double
        tax_regime:
          $ref: '#/components/schemas/TaxRegimeInputs'
        beta_basis:
          type: string
    ComparablesPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/ComparablesCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: ComparablesPointAnswer
      description: One case's results, or its error.
    ComparablesRequest:
      type: object
      properties:
        peers:
          type: array
          items:
            $ref: '#/components/schemas/Peer'
          minItems: 1
          x-limit: items
          title: Peers
          description: They share the target's debt policy and market.
        aggregate:
          type: string
          enum:
          - median
          - mean
          default: median
          title: Aggregate
          description: How the peers' betas become one.
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L. Unit: a decimal share (0.3 is 30%). Give
            exactly one of debt_to_value and debt_to_equity.'
        debt_to_equity:
          type: number
          maximum: 1000
          minimum: 0
          format: double
          x-unit: share
          title: Debt to equity
          description: 'Debt over equity, at market values. Symbol: D/E. Unit: a decimal share (0.3 is 30%). Give exactly
            one of debt_to_value and debt_to_equity.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: T_C. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on riskless debt. Symbol: R_F. Unit: a decimal a year (0.08 is 8%).'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'As quoted, over the riskless rate. Symbol: R_M - R_F. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of market_premium and market_return.'
        market_return:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market return
          description: 'The expected return on the market. Symbol: R_M. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of market_premium and market_return.'
        debt_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Debt beta
          description: 'By default the one that cost_of_debt implies (eq. 22); without both, 0. Symbol: beta_D. Unit: a plain
            number.'
        cost_of_debt:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of debt
          description: 'Lenders'' expected return before tax. By default the one that debt_beta implies. Symbol: R_D. Unit:
            a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          default: continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt_growth_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Debt growth
          description: 'The planned growth of the debt, for ever. Symbol: g. Unit: a decimal a year (0.08 is 8%). Used only
            when debt_policy is fixed_debt. Default: 0.0.'
        investor_tax_debt:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on debt
          description: 'Investors'' tax on interest. Symbol: T_PD. Unit: a decimal share (0.3 is 30%). Used only when debt_policy
            is continuous_leverage. Default: 0.0.'
        investor_tax_equity:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on equity
          description: 'Investors'' tax on dividends and capital gains. Symbol: T_PE. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is continuous_leverage. Give at most one of investor_tax_equity and net_tax_advantage.
            Default, without the other: 0.0.'
        net_tax_advantage:
          type: number
          exclusiveMaximum: 1
          exclusiveMinimum: -1
          format: double
          x-unit: share
          title: Net tax advantage of debt
          description: 'The gain from a unit of interest after all taxes. Symbol: T*. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is continuous_leverage. Give at most one of investor_tax_equity and net_tax_advantage.'
        extra_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          default: 0.0
          title: Extra premium
          description: 'A country or size premium, added to the cost of equity and so to the WACC. Unit: a decimal a year
            (0.08 is 8%).'
        tax_regime:
          title: Tax regime
          description: The target's. All peers and the target have one, or none.
          $ref: '#/components/schemas/TaxRegime'
        beta_basis:
          type: string
          enum:
          - average
          - marginal
          title: Beta basis
          description: '`average` to value the whole firm, `marginal` for a new investment in it. Used only when tax_regime
            is given. Default: average.'
      required:
      - peers
      - tax_rate
      - risk_free_rate
      title: ComparablesRequest
      description: Peers, and the financing, taxes and market of the firm to be valued.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - debt_to_value
        - debt_to_equity
        required: true
        defaults: {}
      - rule: one_of
        names:
        - market_premium
        - market_return
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_growth_rate
        when:
        - debt_policy:
          - fixed_debt
        required: false
        defaults:
          debt_growth_rate: 0.0
      - rule: only
        names:
        - investor_tax_debt
        - investor_tax_equity
        - net_tax_advantage
        when:
        - debt_policy:
          - continuous_leverage
        required: false
        defaults:
          investor_tax_debt: 0.0
      - rule: one_of
        names:
        - investor_tax_equity
        - net_tax_advantage
        required: false
        defaults:
          investor_tax_equity: 0.0
      - rule: only
        names:
        - beta_basis
        when:
        - tax_regime: true
        required: false
        defaults:
          beta_basis: average
    ComparablesResults:
      type: object
      properties:
        asset_beta:
          type: number
          format: double
          x-unit: number
          title: Asset beta
          description: 'The beta without debt (eq. 25). Symbol: beta_U. Unit: a plain number.'
        equity_beta:
          type: number
          format: double
          x-unit: number
          title: Equity beta
          description: 'The shares'' beta at this leverage. Symbol: beta_E. Unit: a plain number.'
        debt_beta:
          type: number
          format: double
          x-unit: number
          title: Debt beta
          description: 'The debt''s beta (22). Symbol: beta_D. Unit: a plain number.'
        unlevered_rate:
          type: number
          format: double
          x-unit: rate
          title: Unlevered rate
          description: 'The cost of capital without debt (21), before any extra premium. Symbol: R_U. Unit: a decimal a year
            (0.08 is 8%).'
        cost_of_equity:
          type: number
          format: double
          x-unit: rate
          title: Cost of equity
          description: 'Shareholders'' expected return (19), extra included. Symbol: R_E. Unit: a decimal a year (0.08 is
            8%).'
        cost_of_debt:
          type: number
          format: double
          x-unit: rate
          title: Cost of debt
          description: 'Lenders'' expected return before tax (22). Symbol: R_D. Unit: a decimal a year (0.08 is 8%).'
        wacc:
          type: number
          format: double
          x-unit: rate
          title: WACC
          description: 'The discount rate for free cash flows (23). Symbol: R_L. Unit: a decimal a year (0.08 is 8%).'
        debt_to_value:
          type: number
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity. Symbol: L. Unit: a decimal share (0.3 is 30%).'
        riskless_equity_rate:
          type: number
          format: double
          x-unit: rate
          title: Riskless equity rate
          description: 'The return on riskless equity (6). Symbol: R_FE. Unit: a decimal a year (0.08 is 8%).'
        tax_adjusted_premium:
          type: number
          format: double
          x-unit: rate
          title: Tax-adjusted premium
          description: 'The market''s return over that rate (20). Symbol: P. Unit: a decimal a year (0.08 is 8%).'
        group_beta:
          type: number
          format: double
          x-unit: number
          title: Group beta
          description: 'The median or mean of the peers'' operating betas; with tax regimes, of their untaxed betas. Unit:
            a plain number.'
        lower_quartile_beta:
          type: number
          format: double
          x-unit: number
          title: Lower quartile
          description: 'Of those betas, interpolated. Unit: a plain number.'
        upper_quartile_beta:
          type: number
          format: double
          x-unit: number
          title: Upper quartile
          description: 'Of those betas, interpolated. Unit: a plain number.'
        average_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Average beta
          description: 'The whole target''s, under its tax regime. Symbol: beta_RA. Unit: a plain number.'
        marginal_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Marginal beta
          description: 'A new investment''s, under that regime. Symbol: beta_RM. Unit: a plain number.'
        peers:
          type: array
          items:
            $ref: '#/components/schemas/PeerBetas'
          title: Peers
          description: In the order given.
      required:
      - asset_beta
      - equity_beta
      - debt_beta
      - unlevered_rate
      - cost_of_equity
      - cost_of_debt
      - wacc
      - debt_to_value
      - riskless_equity_rate
      - tax_adjusted_premium
      - group_beta
      - lower_quartile_beta
      - upper_quartile_beta
      - average_beta
      - marginal_beta
      - peers
      title: ComparablesResults
      description: The target's betas and required returns, and the peers' behind them.
    ComparablesSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/ComparablesRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: ComparablesSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    ComparablesSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/ComparablesResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: ComparablesSensitivityAnswer
      description: Results and their slopes.
    ComparablesSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/ComparablesRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: ComparablesSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    ComparablesSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/ComparablesPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: ComparablesSweepAnswer
      description: The answers to many cases.
    ComparablesTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/ComparablesInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/ComparablesResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      - sheet
      - columns
      title: ComparablesTableAnswer
      description: The answer, and how the file was read.
    CostOfCapitalAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/CostOfCapitalInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/CostOfCapitalResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: CostOfCapitalAnswer
      description: Results, with the evidence for them.
    CostOfCapitalBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/CostOfCapitalCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: CostOfCapitalBatch
      description: Many requests to one model.
      additionalProperties: false
    CostOfCapitalBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/CostOfCapitalCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: CostOfCapitalBatchAnswer
      description: The answers to many cases.
    CostOfCapitalCase:
      type: object
      properties:
        equity_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Equity beta
          description: 'The shares'' beta at this leverage, to unlever. Symbol: beta_E. Unit: a plain number. Give exactly
            one of equity_beta and asset_beta.'
        asset_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Asset beta
          description: 'The beta without debt, to relever. Symbol: beta_U. Unit: a plain number. Give exactly one of equity_beta
            and asset_beta.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L. Unit: a decimal share (0.3 is 30%). Give
            exactly one of debt_to_value and debt_to_equity.'
        debt_to_equity:
          type: number
          maximum: 1000
          minimum: 0
          format: double
          x-unit: share
          title: Debt to equity
          description: 'Debt over equity, at market values. Symbol: D/E. Unit: a decimal share (0.3 is 30%). Give exactly
            one of debt_to_value and debt_to_equity.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: T_C. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on riskless debt. Symbol: R_F. Unit: a decimal a year (0.08 is 8%).'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'As quoted, over the riskless rate. Symbol: R_M - R_F. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of market_premium and market_return.'
        market_return:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market return
          description: 'The expected return on the market. Symbol: R_M. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of market_premium and market_return.'
        debt_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Debt beta
          description: 'By default the one that cost_of_debt implies (eq. 22); without both, 0. Symbol: beta_D. Unit: a plain
            number.'
        cost_of_debt:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of debt
          description: 'Lenders'' expected return before tax. By default the one that debt_beta implies. Symbol: R_D. Unit:
            a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          default: continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt_growth_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Debt growth
          description: 'The planned growth of the debt, for ever. Symbol: g. Unit: a decimal a year (0.08 is 8%). Used only
            when debt_policy is fixed_debt. Default: 0.0.'
        investor_tax_debt:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on debt
          description: 'Investors'' tax on interest. Symbol: T_PD. Unit: a decimal share (0.3 is 30%). Used only when debt_policy
            is continuous_leverage. Default: 0.0.'
        investor_tax_equity:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on equity
          description: 'Investors'' tax on dividends and capital gains. Symbol: T_PE. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is continuous_leverage. Give at most one of investor_tax_equity and net_tax_advantage.
            Default, without the other: 0.0.'
        net_tax_advantage:
          type: number
          exclusiveMaximum: 1
          exclusiveMinimum: -1
          format: double
          x-unit: share
          title: Net tax advantage of debt
          description: 'The gain from a unit of interest after all taxes. Symbol: T*. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is continuous_leverage. Give at most one of investor_tax_equity and net_tax_advantage.'
        extra_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          default: 0.0
          title: Extra premium
          description: 'A country or size premium, added to the cost of equity and so to the WACC. Unit: a decimal a year
            (0.08 is 8%).'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - tax_rate
      - risk_free_rate
      title: CostOfCapitalCase
      description: One of the two betas, with the firm's financing, its taxes and its market.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - equity_beta
        - asset_beta
        required: true
        defaults: {}
      - rule: one_of
        names:
        - debt_to_value
        - debt_to_equity
        required: true
        defaults: {}
      - rule: one_of
        names:
        - market_premium
        - market_return
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_growth_rate
        when:
        - debt_policy:
          - fixed_debt
        required: false
        defaults:
          debt_growth_rate: 0.0
      - rule: only
        names:
        - investor_tax_debt
        - investor_tax_equity
        - net_tax_advantage
        when:
        - debt_policy:
          - continuous_leverage
        required: false
        defaults:
          investor_tax_debt: 0.0
      - rule: one_of
        names:
        - investor_tax_equity
        - net_tax_advantage
        required: false
        defaults:
          investor_tax_equity: 0.0
    CostOfCapitalCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/CostOfCapitalResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: CostOfCapitalCaseAnswer
      description: One case's results, or its error.
    CostOfCapitalGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/CostOfCapitalRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: CostOfCapitalGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    CostOfCapitalInputs:
      title: CostOfCapitalInputs
      description: A CostOfCapitalRequest as it was understood, with defaults filled in.
      type: object
      properties:
        equity_beta:
          type: number
          format: double
        asset_beta:
          type: number
          format: double
        debt_to_value:
          type: number
          format: double
        debt_to_equity:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        market_premium:
          type: number
          format: double
        market_return:
          type: number
          format: double
        debt_beta:
          type: number
          format: double
        cost_of_debt:
          type: number
          format: double
        debt_policy:
          type: string
        debt_growth_rate:
          type: number
          format: double
        investor_tax_debt:
          type: number
          format: double
        investor_tax_equity:
          type: number
          format: double
        net_tax_advantage:
          type: number
          format: double
        extra_premium:
          type: number
          format: double
    CostOfCapitalPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/CostOfCapitalResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: CostOfCapitalPointAnswer
      description: One case's results, or its error.
    CostOfCapitalRequest:
      type: object
      properties:
        equity_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Equity beta
          description: 'The shares'' beta at this leverage, to unlever. Symbol: beta_E. Unit: a plain number. Give exactly
            one of equity_beta and asset_beta.'
        asset_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Asset beta
          description: 'The beta without debt, to relever. Symbol: beta_U. Unit: a plain number. Give exactly one of equity_beta
            and asset_beta.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L. Unit: a decimal share (0.3 is 30%). Give
            exactly one of debt_to_value and debt_to_equity.'
        debt_to_equity:
          type: number
          maximum: 1000
          minimum: 0
          format: double
          x-unit: share
          title: Debt to equity
          description: 'Debt over equity, at market values. Symbol: D/E. Unit: a decimal share (0.3 is 30%). Give exactly
            one of debt_to_value and debt_to_equity.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: T_C. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on riskless debt. Symbol: R_F. Unit: a decimal a year (0.08 is 8%).'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'As quoted, over the riskless rate. Symbol: R_M - R_F. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of market_premium and market_return.'
        market_return:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market return
          description: 'The expected return on the market. Symbol: R_M. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of market_premium and market_return.'
        debt_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Debt beta
          description: 'By default the one that cost_of_debt implies (eq. 22); without both, 0. Symbol: beta_D. Unit: a plain
            number.'
        cost_of_debt:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of debt
          description: 'Lenders'' expected return before tax. By default the one that debt_beta implies. Symbol: R_D. Unit:
            a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          default: continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt_growth_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Debt growth
          description: 'The planned growth of the debt, for ever. Symbol: g. Unit: a decimal a year (0.08 is 8%). Used only
            when debt_policy is fixed_debt. Default: 0.0.'
        investor_tax_debt:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on debt
          description: 'Investors'' tax on interest. Symbol: T_PD. Unit: a decimal share (0.3 is 30%). Used only when debt_policy
            is continuous_leverage. Default: 0.0.'
        investor_tax_equity:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on equity
          description: 'Investors'' tax on dividends and capital gains. Symbol: T_PE. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is continuous_leverage. Give at most one of investor_tax_equity and net_tax_advantage.
            Default, without the other: 0.0.'
        net_tax_advantage:
          type: number
          exclusiveMaximum: 1
          exclusiveMinimum: -1
          format: double
          x-unit: share
          title: Net tax advantage of debt
          description: 'The gain from a unit of interest after all taxes. Symbol: T*. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is continuous_leverage. Give at most one of investor_tax_equity and net_tax_advantage.'
        extra_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          default: 0.0
          title: Extra premium
          description: 'A country or size premium, added to the cost of equity and so to the WACC. Unit: a decimal a year
            (0.08 is 8%).'
      required:
      - tax_rate
      - risk_free_rate
      title: CostOfCapitalRequest
      description: One of the two betas, with the firm's financing, its taxes and its market.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - equity_beta
        - asset_beta
        required: true
        defaults: {}
      - rule: one_of
        names:
        - debt_to_value
        - debt_to_equity
        required: true
        defaults: {}
      - rule: one_of
        names:
        - market_premium
        - market_return
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_growth_rate
        when:
        - debt_policy:
          - fixed_debt
        required: false
        defaults:
          debt_growth_rate: 0.0
      - rule: only
        names:
        - investor_tax_debt
        - investor_tax_equity
        - net_tax_advantage
        when:
        - debt_policy:
          - continuous_leverage
        required: false
        defaults:
          investor_tax_debt: 0.0
      - rule: one_of
        names:
        - investor_tax_equity
        - net_tax_advantage
        required: false
        defaults:
          investor_tax_equity: 0.0
    CostOfCapitalResults:
      type: object
      properties:
        asset_beta:
          type: number
          format: double
          x-unit: number
          title: Asset beta
          description: 'The beta without debt (eq. 25). Symbol: beta_U. Unit: a plain number.'
        equity_beta:
          type: number
          format: double
          x-unit: number
          title: Equity beta
          description: 'The shares'' beta at this leverage. Symbol: beta_E. Unit: a plain number.'
        debt_beta:
          type: number
          format: double
          x-unit: number
          title: Debt beta
          description: 'The debt''s beta (22). Symbol: beta_D. Unit: a plain number.'
        unlevered_rate:
          type: number
          format: double
          x-unit: rate
          title: Unlevered rate
          description: 'The cost of capital without debt (21), before any extra premium. Symbol: R_U. Unit: a decimal a year
            (0.08 is 8%).'
        cost_of_equity:
          type: number
          format: double
          x-unit: rate
          title: Cost of equity
          description: 'Shareholders'' expected return (19), extra included. Symbol: R_E. Unit: a decimal a year (0.08 is
            8%).'
        cost_of_debt:
          type: number
          format: double
          x-unit: rate
          title: Cost of debt
          description: 'Lenders'' expected return before tax (22). Symbol: R_D. Unit: a decimal a year (0.08 is 8%).'
        wacc:
          type: number
          format: double
          x-unit: rate
          title: WACC
          description: 'The discount rate for free cash flows (23). Symbol: R_L. Unit: a decimal a year (0.08 is 8%).'
        debt_to_value:
          type: number
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity. Symbol: L. Unit: a decimal share (0.3 is 30%).'
        riskless_equity_rate:
          type: number
          format: double
          x-unit: rate
          title: Riskless equity rate
          description: 'The return on riskless equity (6). Symbol: R_FE. Unit: a decimal a year (0.08 is 8%).'
        tax_adjusted_premium:
          type: number
          format: double
          x-unit: rate
          title: Tax-adjusted premium
          description: 'The market''s return over that rate (20). Symbol: P. Unit: a decimal a year (0.08 is 8%).'
      required:
      - asset_beta
      - equity_beta
      - debt_beta
      - unlevered_rate
      - cost_of_equity
      - cost_of_debt
      - wacc
      - debt_to_value
      - riskless_equity_rate
      - tax_adjusted_premium
      title: CostOfCapitalResults
      description: Betas and required returns.
    CostOfCapitalSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/CostOfCapitalRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: CostOfCapitalSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    CostOfCapitalSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/CostOfCapitalResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: CostOfCapitalSensitivityAnswer
      description: Results and their slopes.
    CostOfCapitalSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/CostOfCapitalRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: CostOfCapitalSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    CostOfCapitalSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/CostOfCapitalPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: CostOfCapitalSweepAnswer
      description: The answers to many cases.
    CostOfCapitalTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/CostOfCapitalCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: CostOfCapitalTableAnswer
      description: The answer, and how the file was read.
    DcfAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/DcfInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/DcfResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: DcfAnswer
      description: Results, with the evidence for them.
    DcfBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DcfCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: DcfBatch
      description: Many requests to one model.
      additionalProperties: false
    DcfBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DcfCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: DcfBatchAnswer
      description: The answers to many cases.
    DcfCase:
      type: object
      properties:
        free_cash_flows:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: Free cash flow
          description: 'For years 1 to T, after tax and as if without debt. Unit: money, in any one currency and scale. Give
            exactly one of free_cash_flows and ebit_forecast.'
        ebit_forecast:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: EBIT
          description: 'Earnings before interest and tax, for years 1 to T. Unit: money, in any one currency and scale. Give
            exactly one of free_cash_flows and ebit_forecast. Give ebit_forecast and net_investment_forecast together or not
            at all.'
        net_investment_forecast:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: Net investment
          description: 'Capital spending less depreciation, plus the rise in working capital, for years 1 to T. Unit: money,
            in any one currency and scale. Give ebit_forecast and net_investment_forecast together or not at all.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Unit: a decimal share (0.3 is 30%). Used only when ebit_forecast is given,
            or when unlevered_rate is given. Give exactly one of tax_rate and tax_rates.'
        tax_rates:
          type: array
          items:
            type: number
            minimum: 0
            exclusiveMaximum: 1
            format: double
            x-unit: share
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: Tax rate by year
          description: 'For years 1 to T. The last holds on. Unit: a decimal share (0.3 is 30%). Used only when ebit_forecast
            is given, or when unlevered_rate is given. Give exactly one of tax_rate and tax_rates.'
        discount_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Your own WACC
          description: 'One rate for every year. Unit: a decimal a year (0.08 is 8%). Give exactly one of discount_rate, discount_rates
            and unlevered_rate.'
        discount_rates:
          type: array
          items:
            type: number
            maximum: 2
            exclusiveMinimum: -1
            format: double
            x-unit: rate
            x-interest: true
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: Your own WACC by year
          description: 'For years 1 to T, each from the previous flow''s date to that year''s. Unit: a decimal a year (0.08
            is 8%). Give exactly one of discount_rate, discount_rates and unlevered_rate.'
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt, for a financing plan. Unit: a decimal a year (0.08 is 8%). Give
            exactly one of discount_rate, discount_rates and unlevered_rate.'
        cost_of_debt:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of debt
          description: 'Lenders'' expected return before tax. Unit: a decimal a year (0.08 is 8%). Needed only when unlevered_rate
            is given.'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle). Needed only when unlevered_rate is given.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt as a share of the operations'' value, at every date. Unit: a decimal share (0.3 is 30%). Used
            only when unlevered_rate is given. Give exactly one of debt_to_value, debt and debt_schedule.'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s amount: held level under `fixed_debt`, and otherwise at the ratio that it implies. Unit:
            money, in any one currency and scale. Used only when unlevered_rate is given. Give exactly one of debt_to_value,
            debt and debt_schedule.'
        debt_schedule:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Debt schedule
          description: 'Today''s debt, then that after each of years 1 to T. The policy sets its tax shields'' risk. Unit:
            money, in any one currency and scale. Used only when unlevered_rate is given. Give exactly one of debt_to_value,
            debt and debt_schedule.'
        investor_tax_debt:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on debt
          description: 'Investors'' tax on interest. Symbol: T_PD. Unit: a decimal share (0.3 is 30%). Used only when debt_policy
            is constant_leverage or continuous_leverage and debt_schedule is left out.'
        investor_tax_equity:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on equity
          description: 'Investors'' tax on dividends and capital gains. Symbol: T_PE. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is constant_leverage or continuous_leverage and debt_schedule is left out. Give at
            most one of investor_tax_equity and net_tax_advantage.'
        net_tax_advantage:
          type: number
          exclusiveMaximum: 1
          exclusiveMinimum: -1
          format: double
          x-unit: share
          title: Net tax advantage of debt
          description: 'The gain from a unit of interest after all taxes. Symbol: T*. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is constant_leverage or continuous_leverage and debt_schedule is left out. Give at
            most one of investor_tax_equity and net_tax_advantage.'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'Needed with investor taxes under `constant_leverage`. Unit: a decimal a year (0.08 is 8%). Used only
            when debt_policy is constant_leverage or continuous_leverage and debt_schedule is left out.'
        terminal_growth:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Terminal growth
          description: 'The growth of the flows after year T, for ever. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of terminal_growth and terminal_value.'
        terminal_value:
          type: number
          maximum: 1.0e+18
          minimum: -1.0e+18
          format: double
          x-unit: money
          title: Sale at the end
          description: 'The price after tax at the end of year T, which repays the debt; 0 for a project that ends. Unit:
            money, in any one currency and scale. Give exactly one of terminal_growth and terminal_value.'
        terminal_cash_flow:
          type: number
          maximum: 1.0e+18
          minimum: -1.0e+18
          format: double
          x-unit: money
          title: Terminal cash flow
          description: 'That of year T+1. By default the last, grown. Unit: money, in any one currency and scale. Used only
            when terminal_growth is given.'
        terminal_ebit:
          type: number
          maximum: 1.0e+18
          minimum: -1.0e+18
          format: double
          x-unit: money
          title: Terminal EBIT
          description: 'That of year T+1, for the government''s claim. By default the last, grown. Unit: money, in any one
            currency and scale. Used only when terminal_growth is given and unlevered_rate is given and ebit_forecast is given.'
        terminal_discount_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Terminal WACC
          description: 'For the years after T. By default the last. Unit: a decimal a year (0.08 is 8%). Used only when terminal_growth
            is given and unlevered_rate is left out.'
        terminal_debt_growth:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Terminal debt growth
          description: 'After year T. By default 0 for level debt, and terminal_growth for a schedule. Unit: a decimal a year
            (0.08 is 8%). Used only when terminal_growth is given and debt is given and debt_policy is fixed_debt, or when
            terminal_growth is given and debt_schedule is given.'
        timing:
          type: string
          enum:
          - end_of_year
          - mid_year
          default: end_of_year
          title: Timing
          description: When in its period each flow falls. Interest is paid and debt reset then.
        first_period_length:
          type: number
          maximum: 1
          minimum: 0.001
          format: double
          x-unit: years
          default: 1.0
          title: First period
          description: 'The time from today to the end of year 1. Its flow is used as given. Unit: years.'
        existing_debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Existing debt
          description: 'What is owed today. By default the plan''s opening debt, or with your own WACC 0. Unit: money, in
            any one currency and scale.'
        cash:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          default: 0.0
          title: Cash
          description: 'Cash that the operations do not need. Unit: money, in any one currency and scale.'
        non_operating_assets:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          default: 0.0
          title: Other assets
          description: 'Assets whose income is not in the forecast. Unit: money, in any one currency and scale.'
        other_claims:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          default: 0.0
          title: Other claims
          description: 'Preferred stock, minorities and the like. Unit: money, in any one currency and scale.'
        shares:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: number
          title: Shares
          description: 'The number of shares, in the scale of the amounts: millions with millions. Unit: a plain number.'
        initial_investment:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          default: 0.0
          title: Initial investment
          description: 'What is paid today for these flows. Unit: money, in any one currency and scale.'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      title: DcfCase
      description: A forecast, how to discount it, what follows it, and the bridge to equity.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - free_cash_flows
        - ebit_forecast
        required: true
        defaults: {}
      - rule: together
        names:
        - ebit_forecast
        - net_investment_forecast
        defaults: {}
      - rule: one_of
        names:
        - discount_rate
        - discount_rates
        - unlevered_rate
        required: true
        defaults: {}
      - rule: one_of
        names:
        - terminal_growth
        - terminal_value
        required: true
        defaults: {}
      - rule: only
        names:
        - tax_rate
        - tax_rates
        when:
        - ebit_forecast: true
        - unlevered_rate: true
        required: false
        defaults: {}
      - rule: one_of
        names:
        - tax_rate
        - tax_rates
        required: true
        defaults: {}
      - rule: only
        names:
        - cost_of_debt
        - debt_policy
        when:
        - unlevered_rate: true
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_to_value
        - debt
        - debt_schedule
        when:
        - unlevered_rate: true
        required: false
        defaults: {}
      - rule: one_of
        names:
        - debt_to_value
        - debt
        - debt_schedule
        required: true
        defaults: {}
      - rule: only
        names:
        - investor_tax_debt
        - investor_tax_equity
        - net_tax_advantage
        - risk_free_rate
        when:
        - debt_policy:
          - constant_leverage
          - continuous_leverage
          debt_schedule: false
        required: false
        defaults: {}
      - rule: one_of
        names:
        - investor_tax_equity
        - net_tax_advantage
        required: false
        defaults: {}
      - rule: only
        names:
        - terminal_cash_flow
        when:
        - terminal_growth: true
        required: false
        defaults: {}
      - rule: only
        names:
        - terminal_ebit
        when:
        - terminal_growth: true
          unlevered_rate: true
          ebit_forecast: true
        required: false
        defaults: {}
      - rule: only
        names:
        - terminal_discount_rate
        when:
        - terminal_growth: true
          unlevered_rate: false
        required: false
        defaults: {}
      - rule: only
        names:
        - terminal_debt_growth
        when:
        - terminal_growth: true
          debt: true
          debt_policy:
          - fixed_debt
        - terminal_growth: true
          debt_schedule: true
        required: false
        defaults: {}
    DcfCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/DcfCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: DcfCaseAnswer
      description: One case's results, or its error.
    DcfCaseResults:
      type: object
      properties:
        levered_value:
          type: number
          format: double
          x-unit: money
          title: Value of operations
          description: 'With their tax shields: the enterprise value. Unit: money, in any one currency and scale.'
        equity_value:
          type: number
          format: double
          x-unit: money
          title: Equity value
          description: 'Plus cash and other assets, less debt and other claims. Unit: money, in any one currency and scale.'
        value_per_share:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value per share
          description: 'The equity value over shares. Unit: money, in any one currency and scale.'
        npv:
          type: number
          format: double
          x-unit: money
          title: NPV
          description: 'The value of operations less initial_investment. Unit: money, in any one currency and scale.'
        unlevered_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Unlevered value
          description: 'Of the operations without debt. Unit: money, in any one currency and scale.'
        tax_shield_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Tax shields
          description: 'What the financing plan adds. Unit: money, in any one currency and scale.'
        debt:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Debt
          description: 'The plan''s debt today. Unit: money, in any one currency and scale.'
        debt_to_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: share
          title: Debt to value
          description: 'That debt over the value of operations. Unit: a decimal share (0.3 is 30%).'
        horizon_value:
          type: number
          format: double
          x-unit: money
          title: Value at the horizon
          description: 'Of all that follows year T''s flow, at its date. Unit: money, in any one currency and scale.'
        terminal_share:
          type:
          - number
          - 'null'
          format: double
          x-unit: share
          title: Terminal share
          description: 'That value, discounted at the WACCs, over the whole. Unit: a decimal share (0.3 is 30%).'
        value_by_apv:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value by APV
          description: 'Free cash flows and tax shields, each at its own rate. Unit: money, in any one currency and scale.'
        value_by_wacc:
          type: number
          format: double
          x-unit: money
          title: Value by WACC
          description: 'Free cash flows at each year''s WACC. Unit: money, in any one currency and scale.'
        value_by_flow_to_equity:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value by flow to equity
          description: 'Flows to equity at each year''s cost of equity, plus the debt. Unit: money, in any one currency and
            scale.'
        value_by_capital_cash_flow:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value by capital cash flow
          description: 'Free cash flows and tax shields at each year''s WACC before tax. Unit: money, in any one currency
            and scale.'
        government_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Government's claim
          description: 'With EBIT and a financing plan, the value of the corporate taxes. Unit: money, in any one currency
            and scale.'
        before_tax_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value before tax
          description: 'That claim and the value of operations. Unit: money, in any one currency and scale.'
        years:
          type: array
          items:
            $ref: '#/components/schemas/DcfYear'
          title: Years
          description: Years 1 to T. Needs full detail.
      required:
      - levered_value
      - equity_value
      - value_per_share
      - npv
      - unlevered_value
      - tax_shield_value
      - debt
      - debt_to_value
      - horizon_value
      - terminal_share
      - value_by_apv
      - value_by_wacc
      - value_by_flow_to_equity
      - value_by_capital_cash_flow
      - government_value
      - before_tax_value
      title: DcfCaseResults
      description: The value of the operations and of a share. Without a financing plan, what depends on debt is null.
    DcfGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DcfRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: DcfGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    DcfInputs:
      title: DcfInputs
      description: A DcfRequest as it was understood, with defaults filled in.
      type: object
      properties:
        free_cash_flows:
          type: array
          items:
            type: number
            format: double
        ebit_forecast:
          type: array
          items:
            type: number
            format: double
        net_investment_forecast:
          type: array
          items:
            type: number
            format: double
        tax_rate:
          type: number
          format: double
        tax_rates:
          type: array
          items:
            type: number
            format: double
        discount_rate:
          type: number
          format: double
        discount_rates:
          type: array
          items:
            type: number
            format: double
        unlevered_rate:
          type: number
          format: double
        cost_of_debt:
          type: number
          format: double
        debt_policy:
          type: string
        debt_to_value:
          type: number
          format: double
        debt:
          type: number
          format: double
        debt_schedule:
          type: array
          items:
            type: number
            format: double
        investor_tax_debt:
          type: number
          format: double
        investor_tax_equity:
          type: number
          format: double
        net_tax_advantage:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        terminal_growth:
          type: number
          format: double
        terminal_value:
          type: number
          format: double
        terminal_cash_flow:
          type: number
          format: double
        terminal_ebit:
          type: number
          format: double
        terminal_discount_rate:
          type: number
          format: double
        terminal_debt_growth:
          type: number
          format: double
        timing:
          type: string
        first_period_length:
          type: number
          format: double
        existing_debt:
          type: number
          format: double
        cash:
          type: number
          format: double
        non_operating_assets:
          type: number
          format: double
        other_claims:
          type: number
          format: double
        shares:
          type: number
          format: double
        initial_investment:
          type: number
          format: double
    DcfPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/DcfCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: DcfPointAnswer
      description: One case's results, or its error.
    DcfRequest:
      type: object
      properties:
        free_cash_flows:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: Free cash flow
          description: 'For years 1 to T, after tax and as if without debt. Unit: money, in any one currency and scale. Give
            exactly one of free_cash_flows and ebit_forecast.'
        ebit_forecast:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: EBIT
          description: 'Earnings before interest and tax, for years 1 to T. Unit: money, in any one currency and scale. Give
            exactly one of free_cash_flows and ebit_forecast. Give ebit_forecast and net_investment_forecast together or not
            at all.'
        net_investment_forecast:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: Net investment
          description: 'Capital spending less depreciation, plus the rise in working capital, for years 1 to T. Unit: money,
            in any one currency and scale. Give ebit_forecast and net_investment_forecast together or not at all.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Unit: a decimal share (0.3 is 30%). Used only when ebit_forecast is given,
            or when unlevered_rate is given. Give exactly one of tax_rate and tax_rates.'
        tax_rates:
          type: array
          items:
            type: number
            minimum: 0
            exclusiveMaximum: 1
            format: double
            x-unit: share
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: Tax rate by year
          description: 'For years 1 to T. The last holds on. Unit: a decimal share (0.3 is 30%). Used only when ebit_forecast
            is given, or when unlevered_rate is given. Give exactly one of tax_rate and tax_rates.'
        discount_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Your own WACC
          description: 'One rate for every year. Unit: a decimal a year (0.08 is 8%). Give exactly one of discount_rate, discount_rates
            and unlevered_rate.'
        discount_rates:
          type: array
          items:
            type: number
            maximum: 2
            exclusiveMinimum: -1
            format: double
            x-unit: rate
            x-interest: true
          minItems: 1
          x-limit: years
          x-first-year: 1
          title: Your own WACC by year
          description: 'For years 1 to T, each from the previous flow''s date to that year''s. Unit: a decimal a year (0.08
            is 8%). Give exactly one of discount_rate, discount_rates and unlevered_rate.'
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt, for a financing plan. Unit: a decimal a year (0.08 is 8%). Give
            exactly one of discount_rate, discount_rates and unlevered_rate.'
        cost_of_debt:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of debt
          description: 'Lenders'' expected return before tax. Unit: a decimal a year (0.08 is 8%). Needed only when unlevered_rate
            is given.'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle). Needed only when unlevered_rate is given.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt as a share of the operations'' value, at every date. Unit: a decimal share (0.3 is 30%). Used
            only when unlevered_rate is given. Give exactly one of debt_to_value, debt and debt_schedule.'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s amount: held level under `fixed_debt`, and otherwise at the ratio that it implies. Unit:
            money, in any one currency and scale. Used only when unlevered_rate is given. Give exactly one of debt_to_value,
            debt and debt_schedule.'
        debt_schedule:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Debt schedule
          description: 'Today''s debt, then that after each of years 1 to T. The policy sets its tax shields'' risk. Unit:
            money, in any one currency and scale. Used only when unlevered_rate is given. Give exactly one of debt_to_value,
            debt and debt_schedule.'
        investor_tax_debt:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on debt
          description: 'Investors'' tax on interest. Symbol: T_PD. Unit: a decimal share (0.3 is 30%). Used only when debt_policy
            is constant_leverage or continuous_leverage and debt_schedule is left out.'
        investor_tax_equity:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on equity
          description: 'Investors'' tax on dividends and capital gains. Symbol: T_PE. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is constant_leverage or continuous_leverage and debt_schedule is left out. Give at
            most one of investor_tax_equity and net_tax_advantage.'
        net_tax_advantage:
          type: number
          exclusiveMaximum: 1
          exclusiveMinimum: -1
          format: double
          x-unit: share
          title: Net tax advantage of debt
          description: 'The gain from a unit of interest after all taxes. Symbol: T*. Unit: a decimal share (0.3 is 30%).
            Used only when debt_policy is constant_leverage or continuous_leverage and debt_schedule is left out. Give at
            most one of investor_tax_equity and net_tax_advantage.'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'Needed with investor taxes under `constant_leverage`. Unit: a decimal a year (0.08 is 8%). Used only
            when debt_policy is constant_leverage or continuous_leverage and debt_schedule is left out.'
        terminal_growth:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Terminal growth
          description: 'The growth of the flows after year T, for ever. Unit: a decimal a year (0.08 is 8%). Give exactly
            one of terminal_growth and terminal_value.'
        terminal_value:
          type: number
          maximum: 1.0e+18
          minimum: -1.0e+18
          format: double
          x-unit: money
          title: Sale at the end
          description: 'The price after tax at the end of year T, which repays the debt; 0 for a project that ends. Unit:
            money, in any one currency and scale. Give exactly one of terminal_growth and terminal_value.'
        terminal_cash_flow:
          type: number
          maximum: 1.0e+18
          minimum: -1.0e+18
          format: double
          x-unit: money
          title: Terminal cash flow
          description: 'That of year T+1. By default the last, grown. Unit: money, in any one currency and scale. Used only
            when terminal_growth is given.'
        terminal_ebit:
          type: number
          maximum: 1.0e+18
          minimum: -1.0e+18
          format: double
          x-unit: money
          title: Terminal EBIT
          description: 'That of year T+1, for the government''s claim. By default the last, grown. Unit: money, in any one
            currency and scale. Used only when terminal_growth is given and unlevered_rate is given and ebit_forecast is given.'
        terminal_discount_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Terminal WACC
          description: 'For the years after T. By default the last. Unit: a decimal a year (0.08 is 8%). Used only when terminal_growth
            is given and unlevered_rate is left out.'
        terminal_debt_growth:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Terminal debt growth
          description: 'After year T. By default 0 for level debt, and terminal_growth for a schedule. Unit: a decimal a year
            (0.08 is 8%). Used only when terminal_growth is given and debt is given and debt_policy is fixed_debt, or when
            terminal_growth is given and debt_schedule is given.'
        timing:
          type: string
          enum:
          - end_of_year
          - mid_year
          default: end_of_year
          title: Timing
          description: When in its period each flow falls. Interest is paid and debt reset then.
        first_period_length:
          type: number
          maximum: 1
          minimum: 0.001
          format: double
          x-unit: years
          default: 1.0
          title: First period
          description: 'The time from today to the end of year 1. Its flow is used as given. Unit: years.'
        existing_debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Existing debt
          description: 'What is owed today. By default the plan''s opening debt, or with your own WACC 0. Unit: money, in
            any one currency and scale.'
        cash:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          default: 0.0
          title: Cash
          description: 'Cash that the operations do not need. Unit: money, in any one currency and scale.'
        non_operating_assets:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          default: 0.0
          title: Other assets
          description: 'Assets whose income is not in the forecast. Unit: money, in any one currency and scale.'
        other_claims:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          default: 0.0
          title: Other claims
          description: 'Preferred stock, minorities and the like. Unit: money, in any one currency and scale.'
        shares:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: number
          title: Shares
          description: 'The number of shares, in the scale of the amounts: millions with millions. Unit: a plain number.'
        initial_investment:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          default: 0.0
          title: Initial investment
          description: 'What is paid today for these flows. Unit: money, in any one currency and scale.'
      title: DcfRequest
      description: A forecast, how to discount it, what follows it, and the bridge to equity.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - free_cash_flows
        - ebit_forecast
        required: true
        defaults: {}
      - rule: together
        names:
        - ebit_forecast
        - net_investment_forecast
        defaults: {}
      - rule: one_of
        names:
        - discount_rate
        - discount_rates
        - unlevered_rate
        required: true
        defaults: {}
      - rule: one_of
        names:
        - terminal_growth
        - terminal_value
        required: true
        defaults: {}
      - rule: only
        names:
        - tax_rate
        - tax_rates
        when:
        - ebit_forecast: true
        - unlevered_rate: true
        required: false
        defaults: {}
      - rule: one_of
        names:
        - tax_rate
        - tax_rates
        required: true
        defaults: {}
      - rule: only
        names:
        - cost_of_debt
        - debt_policy
        when:
        - unlevered_rate: true
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_to_value
        - debt
        - debt_schedule
        when:
        - unlevered_rate: true
        required: false
        defaults: {}
      - rule: one_of
        names:
        - debt_to_value
        - debt
        - debt_schedule
        required: true
        defaults: {}
      - rule: only
        names:
        - investor_tax_debt
        - investor_tax_equity
        - net_tax_advantage
        - risk_free_rate
        when:
        - debt_policy:
          - constant_leverage
          - continuous_leverage
          debt_schedule: false
        required: false
        defaults: {}
      - rule: one_of
        names:
        - investor_tax_equity
        - net_tax_advantage
        required: false
        defaults: {}
      - rule: only
        names:
        - terminal_cash_flow
        when:
        - terminal_growth: true
        required: false
        defaults: {}
      - rule: only
        names:
        - terminal_ebit
        when:
        - terminal_growth: true
          unlevered_rate: true
          ebit_forecast: true
        required: false
        defaults: {}
      - rule: only
        names:
        - terminal_discount_rate
        when:
        - terminal_growth: true
          unlevered_rate: false
        required: false
        defaults: {}
      - rule: only
        names:
        - terminal_debt_growth
        when:
        - terminal_growth: true
          debt: true
          debt_policy:
          - fixed_debt
        - terminal_growth: true
          debt_schedule: true
        required: false
        defaults: {}
    DcfResults:
      type: object
      properties:
        levered_value:
          type: number
          format: double
          x-unit: money
          title: Value of operations
          description: 'With their tax shields: the enterprise value. Unit: money, in any one currency and scale.'
        equity_value:
          type: number
          format: double
          x-unit: money
          title: Equity value
          description: 'Plus cash and other assets, less debt and other claims. Unit: money, in any one currency and scale.'
        value_per_share:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value per share
          description: 'The equity value over shares. Unit: money, in any one currency and scale.'
        npv:
          type: number
          format: double
          x-unit: money
          title: NPV
          description: 'The value of operations less initial_investment. Unit: money, in any one currency and scale.'
        unlevered_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Unlevered value
          description: 'Of the operations without debt. Unit: money, in any one currency and scale.'
        tax_shield_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Tax shields
          description: 'What the financing plan adds. Unit: money, in any one currency and scale.'
        debt:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Debt
          description: 'The plan''s debt today. Unit: money, in any one currency and scale.'
        debt_to_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: share
          title: Debt to value
          description: 'That debt over the value of operations. Unit: a decimal share (0.3 is 30%).'
        horizon_value:
          type: number
          format: double
          x-unit: money
          title: Value at the horizon
          description: 'Of all that follows year T''s flow, at its date. Unit: money, in any one currency and scale.'
        terminal_share:
          type:
          - number
          - 'null'
          format: double
          x-unit: share
          title: Terminal share
          description: 'That value, discounted at the WACCs, over the whole. Unit: a decimal share (0.3 is 30%).'
        value_by_apv:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value by APV
          description: 'Free cash flows and tax shields, each at its own rate. Unit: money, in any one currency and scale.'
        value_by_wacc:
          type: number
          format: double
          x-unit: money
          title: Value by WACC
          description: 'Free cash flows at each year''s WACC. Unit: money, in any one currency and scale.'
        value_by_flow_to_equity:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value by flow to equity
          description: 'Flows to equity at each year''s cost of equity, plus the debt. Unit: money, in any one currency and
            scale.'
        value_by_capital_cash_flow:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value by capital cash flow
          description: 'Free cash flows and tax shields at each year''s WACC before tax. Unit: money, in any one currency
            and scale.'
        government_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Government's claim
          description: 'With EBIT and a financing plan, the value of the corporate taxes. Unit: money, in any one currency
            and scale.'
        before_tax_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value before tax
          description: 'That claim and the value of operations. Unit: money, in any one currency and scale.'
        years:
          type: array
          items:
            $ref: '#/components/schemas/DcfYear'
          title: Years
          description: Years 1 to T.
      required:
      - levered_value
      - equity_value
      - value_per_share
      - npv
      - unlevered_value
      - tax_shield_value
      - debt
      - debt_to_value
      - horizon_value
      - terminal_share
      - value_by_apv
      - value_by_wacc
      - value_by_flow_to_equity
      - value_by_capital_cash_flow
      - government_value
      - before_tax_value
      - years
      title: DcfResults
      description: The value of the operations and of a share. Without a financing plan, what depends on debt is null.
    DcfSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DcfRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: DcfSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    DcfSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/DcfResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: DcfSensitivityAnswer
      description: Results and their slopes.
    DcfSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DcfRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: DcfSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    DcfSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DcfPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: DcfSweepAnswer
      description: The answers to many cases.
    DcfTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/DcfInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/DcfResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      - sheet
      - columns
      title: DcfTableAnswer
      description: The answer, and how the file was read.
    DcfYear:
      type: object
      properties:
        year:
          type: integer
          x-unit: years
          title: Year
          description: 'From 1. Unit: years.'
        time:
          type: number
          format: double
          x-unit: years
          title: Time
          description: 'From today to this year''s flow. Unit: years.'
        free_cash_flow:
          type: number
          format: double
          x-unit: money
          title: Free cash flow
          description: 'After tax, as if without debt. Unit: money, in any one currency and scale.'
        opening_value:
          type: number
          format: double
          x-unit: money
          title: Opening value
          description: 'Of the operations, just after the previous flow. Unit: money, in any one currency and scale.'
        opening_debt:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Opening debt
          description: 'The debt at that date. Unit: money, in any one currency and scale.'
        interest:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Interest
          description: 'On that debt, from then until this year''s flow. Unit: money, in any one currency and scale.'
        tax_shield:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Tax shield
          description: 'The corporate tax saved on that interest. Unit: money, in any one currency and scale.'
        flow_to_equity:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Flow to equity
          description: 'After interest and changes in debt, without a final sale and repayment. Unit: money, in any one currency
            and scale.'
        wacc:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: WACC
          description: 'The yearly rate from the previous flow''s date to this one''s. Unit: a decimal a year (0.08 is 8%).'
        cost_of_equity:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Cost of equity
          description: 'Likewise; null while equity is worth nothing. Unit: a decimal a year (0.08 is 8%).'
      required:
      - year
      - time
      - free_cash_flow
      - opening_value
      - opening_debt
      - interest
      - tax_shield
      - flow_to_equity
      - wacc
      - cost_of_equity
      title: DcfYear
      description: One year of the forecast. Without a financing plan, what depends on debt is null.
    DefaultRiskAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/DefaultRiskInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/DefaultRiskResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: DefaultRiskAnswer
      description: Results, with the evidence for them.
    DefaultRiskBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DefaultRiskCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: DefaultRiskBatch
      description: Many requests to one model.
      additionalProperties: false
    DefaultRiskBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DefaultRiskCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: DefaultRiskBatchAnswer
      description: The answers to many cases.
    DefaultRiskCase:
      type: object
      properties:
        current_ebit:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: EBIT today
          description: 'This year''s earnings before interest and tax. Symbol: EBIT_0. Unit: money, in any one currency and
            scale.'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s debt. Symbol: D. Unit: money, in any one currency and scale.'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on the debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        growth_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Growth of EBIT
          description: 'Its expected growth. Symbol: g. Unit: a decimal a year (0.08 is 8%).'
        debt_growth_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Growth of debt
          description: 'Its planned growth. By default growth_rate. Unit: a decimal a year (0.08 is 8%).'
        process:
          type: string
          enum:
          - arzac_glosten
          - cooper_nyborg
          - giaccotto
          - richter
          title: EBIT process
          description: '`arzac_glosten` multiplies EBIT by a shock, `cooper_nyborg` adds one that passes, `richter` adds one
            to growth, and `giaccotto` does so with growth that reverts to its mean.'
        shock_distribution:
          type: string
          enum:
          - normal
          - uniform
          default: normal
          title: Shock distribution
          description: The shape of the shocks, at the same standard deviation.
        volatility:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of a year''s shock. Symbol: sigma. Unit: a decimal a year (0.08 is 8%). Needed
            only when process is arzac_glosten, giaccotto or richter.'
        shock_amount:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Shock in money
          description: 'The standard deviation of a year''s shock. Symbol: sigma. Unit: money, in any one currency and scale.
            Needed only when process is cooper_nyborg.'
        growth_reversion:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Reversion of growth
          description: 'How much of its gap to the mean growth closes in a year. Symbol: alpha. Unit: a decimal share (0.3
            is 30%). Used only when process is giaccotto. Default: 0.85.'
        shock_carryover:
          type: number
          maximum: 1
          minimum: -1
          format: double
          x-unit: number
          title: Shock carry-over
          description: 'The share of last year''s shock that is taken off this year''s growth. Symbol: beta. Unit: a plain
            number. Used only when process is giaccotto. Default: 0.0.'
        horizon:
          type: integer
          maximum: 1000000000
          minimum: 1
          x-unit: years
          default: 500
          title: Horizon
          description: 'The years to simulate. Unit: years.'
        paths:
          type: integer
          maximum: 1000000000
          minimum: 1
          x-unit: number
          default: 10000
          title: Paths
          description: 'The futures to simulate. Unit: a plain number.'
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
          x-unit: number
          default: 0
          title: Seed
          description: 'The same seed gives the same answer. Unit: a plain number.'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - current_ebit
      - debt
      - risk_free_rate
      - growth_rate
      - process
      title: DefaultRiskCase
      description: A firm with random EBIT, and debt that grows by plan. It defaults once EBIT falls short of interest.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - volatility
        when:
        - process:
          - arzac_glosten
          - giaccotto
          - richter
        required: true
        defaults: {}
      - rule: only
        names:
        - shock_amount
        when:
        - process:
          - cooper_nyborg
        required: true
        defaults: {}
      - rule: only
        names:
        - growth_reversion
        - shock_carryover
        when:
        - process:
          - giaccotto
        required: false
        defaults:
          growth_reversion: 0.85
          shock_carryover: 0.0
    DefaultRiskCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/DefaultRiskCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: DefaultRiskCaseAnswer
      description: One case's results, or its error.
    DefaultRiskCaseResults:
      type: object
      properties:
        cumulative_default_probability:
          type: number
          format: double
          x-unit: share
          title: Probability of default
          description: 'The share of paths that default within the horizon. Unit: a decimal share (0.3 is 30%).'
        standard_error:
          type: number
          format: double
          x-unit: share
          title: Standard error
          description: 'That probability''s sampling error. Unit: a decimal share (0.3 is 30%).'
        earliest_default_year:
          type:
          - integer
          - 'null'
          x-unit: years
          title: Earliest default
          description: 'The first in the sample; it varies with the seed. Unit: years.'
        mean_default_year:
          type:
          - number
          - 'null'
          format: double
          x-unit: years
          title: Mean year of default
          description: 'Among the paths that default. Unit: years.'
        survival:
          type: array
          items:
            type: number
            format: double
            x-unit: share
          title: Survival
          description: 'The share that has not defaulted, after years 1 to the horizon. Needs full detail. Unit: a decimal
            share (0.3 is 30%).'
      required:
      - cumulative_default_probability
      - standard_error
      - earliest_default_year
      - mean_default_year
      title: DefaultRiskCaseResults
      description: Whether and when the simulated firms default.
    DefaultRiskInputs:
      title: DefaultRiskInputs
      description: A DefaultRiskRequest as it was understood, with defaults filled in.
      type: object
      properties:
        current_ebit:
          type: number
          format: double
        debt:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        growth_rate:
          type: number
          format: double
        debt_growth_rate:
          type: number
          format: double
        process:
          type: string
        shock_distribution:
          type: string
        volatility:
          type: number
          format: double
        shock_amount:
          type: number
          format: double
        growth_reversion:
          type: number
          format: double
        shock_carryover:
          type: number
          format: double
        horizon:
          type: integer
        paths:
          type: integer
        seed:
          type: integer
    DefaultRiskPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/DefaultRiskCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: DefaultRiskPointAnswer
      description: One case's results, or its error.
    DefaultRiskRequest:
      type: object
      properties:
        current_ebit:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: EBIT today
          description: 'This year''s earnings before interest and tax. Symbol: EBIT_0. Unit: money, in any one currency and
            scale.'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s debt. Symbol: D. Unit: money, in any one currency and scale.'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on the debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        growth_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Growth of EBIT
          description: 'Its expected growth. Symbol: g. Unit: a decimal a year (0.08 is 8%).'
        debt_growth_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Growth of debt
          description: 'Its planned growth. By default growth_rate. Unit: a decimal a year (0.08 is 8%).'
        process:
          type: string
          enum:
          - arzac_glosten
          - cooper_nyborg
          - giaccotto
          - richter
          title: EBIT process
          description: '`arzac_glosten` multiplies EBIT by a shock, `cooper_nyborg` adds one that passes, `richter` adds one
            to growth, and `giaccotto` does so with growth that reverts to its mean.'
        shock_distribution:
          type: string
          enum:
          - normal
          - uniform
          default: normal
          title: Shock distribution
          description: The shape of the shocks, at the same standard deviation.
        volatility:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of a year''s shock. Symbol: sigma. Unit: a decimal a year (0.08 is 8%). Needed
            only when process is arzac_glosten, giaccotto or richter.'
        shock_amount:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Shock in money
          description: 'The standard deviation of a year''s shock. Symbol: sigma. Unit: money, in any one currency and scale.
            Needed only when process is cooper_nyborg.'
        growth_reversion:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Reversion of growth
          description: 'How much of its gap to the mean growth closes in a year. Symbol: alpha. Unit: a decimal share (0.3
            is 30%). Used only when process is giaccotto. Default: 0.85.'
        shock_carryover:
          type: number
          maximum: 1
          minimum: -1
          format: double
          x-unit: number
          title: Shock carry-over
          description: 'The share of last year''s shock that is taken off this year''s growth. Symbol: beta. Unit: a plain
            number. Used only when process is giaccotto. Default: 0.0.'
        horizon:
          type: integer
          maximum: 1000000000
          minimum: 1
          x-unit: years
          default: 500
          title: Horizon
          description: 'The years to simulate. Unit: years.'
        paths:
          type: integer
          maximum: 1000000000
          minimum: 1
          x-unit: number
          default: 10000
          title: Paths
          description: 'The futures to simulate. Unit: a plain number.'
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
          x-unit: number
          default: 0
          title: Seed
          description: 'The same seed gives the same answer. Unit: a plain number.'
      required:
      - current_ebit
      - debt
      - risk_free_rate
      - growth_rate
      - process
      title: DefaultRiskRequest
      description: A firm with random EBIT, and debt that grows by plan. It defaults once EBIT falls short of interest.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - volatility
        when:
        - process:
          - arzac_glosten
          - giaccotto
          - richter
        required: true
        defaults: {}
      - rule: only
        names:
        - shock_amount
        when:
        - process:
          - cooper_nyborg
        required: true
        defaults: {}
      - rule: only
        names:
        - growth_reversion
        - shock_carryover
        when:
        - process:
          - giaccotto
        required: false
        defaults:
          growth_reversion: 0.85
          shock_carryover: 0.0
    DefaultRiskResults:
      type: object
      properties:
        cumulative_default_probability:
          type: number
          format: double
          x-unit: share
          title: Probability of default
          description: 'The share of paths that default within the horizon. Unit: a decimal share (0.3 is 30%).'
        standard_error:
          type: number
          format: double
          x-unit: share
          title: Standard error
          description: 'That probability''s sampling error. Unit: a decimal share (0.3 is 30%).'
        earliest_default_year:
          type:
          - integer
          - 'null'
          x-unit: years
          title: Earliest default
          description: 'The first in the sample; it varies with the seed. Unit: years.'
        mean_default_year:
          type:
          - number
          - 'null'
          format: double
          x-unit: years
          title: Mean year of default
          description: 'Among the paths that default. Unit: years.'
        survival:
          type: array
          items:
            type: number
            format: double
            x-unit: share
          x-first-year: 1
          title: Survival
          description: 'The share that has not defaulted, after years 1 to the horizon. Unit: a decimal share (0.3 is 30%).'
      required:
      - cumulative_default_probability
      - standard_error
      - earliest_default_year
      - mean_default_year
      - survival
      title: DefaultRiskResults
      description: Whether and when the simulated firms default.
    DefaultRiskSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DefaultRiskRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: DefaultRiskSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    DefaultRiskSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DefaultRiskPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: DefaultRiskSweepAnswer
      description: The answers to many cases.
    DefaultRiskTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DefaultRiskCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: DefaultRiskTableAnswer
      description: The answer, and how the file was read.
    DepreciableAssetAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/DepreciableAssetInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/DepreciableAssetResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: DepreciableAssetAnswer
      description: Results, with the evidence for them.
    DepreciableAssetBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DepreciableAssetCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: DepreciableAssetBatch
      description: Many requests to one model.
      additionalProperties: false
    DepreciableAssetBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DepreciableAssetCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: DepreciableAssetBatchAnswer
      description: The answers to many cases.
    DepreciableAssetCase:
      type: object
      properties:
        operating_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Operating rate
          description: 'The discount rate for the operating cash flow alone, so above an unlevered rate. Symbol: rho. Unit:
            a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: t. Unit: a decimal share (0.3 is 30%).'
        debt_share:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Debt share
          description: 'The share of the capital that is borrowed. Symbol: 1 - eta. Unit: a decimal share (0.3 is 30%).'
        depreciation_rate:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: rate
          title: Depreciation
          description: 'The share of the capital that wears out each year. Symbol: xi. Unit: a decimal a year (0.08 is 8%).'
        reinvestment_rate:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: rate
          default: 0.0
          title: Reinvestment
          description: 'The share that the firm must replace each year, up to depreciation_rate. Symbol: mu. Unit: a decimal
            a year (0.08 is 8%).'
        reinvestment_risk:
          type: string
          enum:
          - riskless
          - operating
          default: riskless
          title: Risk of reinvestment
          description: '`riskless` (Levy and Arditti), or as risky as the `operating` cash flow (Bradford).'
        tax_depreciation_rate:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: rate
          title: Tax depreciation
          description: 'The rate at which the asset is written off and the debt repaid; by default depreciation_rate. It may
            differ without reinvestment, or with full reinvestment, where it is a level deduction. Symbol: nu. Unit: a decimal
            a year (0.08 is 8%).'
        cash_flow_yield:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Cash flow yield
          description: 'A project''s first operating cash flow over its investment, to value it. Symbol: C/I. Unit: a decimal
            a year (0.08 is 8%).'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - operating_rate
      - risk_free_rate
      - tax_rate
      - depreciation_rate
      title: DepreciableAssetCase
      description: An investment whose cash flow declines as it wears out, by a firm that always pays tax.
      additionalProperties: false
    DepreciableAssetCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/DepreciableAssetResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: DepreciableAssetCaseAnswer
      description: One case's results, or its error.
    DepreciableAssetGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DepreciableAssetRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: DepreciableAssetGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    DepreciableAssetInputs:
      title: DepreciableAssetInputs
      description: A DepreciableAssetRequest as it was understood, with defaults filled in.
      type: object
      properties:
        operating_rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        debt_share:
          type: number
          format: double
        depreciation_rate:
          type: number
          format: double
        reinvestment_rate:
          type: number
          format: double
        reinvestment_risk:
          type: string
        tax_depreciation_rate:
          type: number
          format: double
        cash_flow_yield:
          type: number
          format: double
    DepreciableAssetPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/DepreciableAssetResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: DepreciableAssetPointAnswer
      description: One case's results, or its error.
    DepreciableAssetRequest:
      type: object
      properties:
        operating_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Operating rate
          description: 'The discount rate for the operating cash flow alone, so above an unlevered rate. Symbol: rho. Unit:
            a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: t. Unit: a decimal share (0.3 is 30%).'
        debt_share:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Debt share
          description: 'The share of the capital that is borrowed. Symbol: 1 - eta. Unit: a decimal share (0.3 is 30%).'
        depreciation_rate:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: rate
          title: Depreciation
          description: 'The share of the capital that wears out each year. Symbol: xi. Unit: a decimal a year (0.08 is 8%).'
        reinvestment_rate:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: rate
          default: 0.0
          title: Reinvestment
          description: 'The share that the firm must replace each year, up to depreciation_rate. Symbol: mu. Unit: a decimal
            a year (0.08 is 8%).'
        reinvestment_risk:
          type: string
          enum:
          - riskless
          - operating
          default: riskless
          title: Risk of reinvestment
          description: '`riskless` (Levy and Arditti), or as risky as the `operating` cash flow (Bradford).'
        tax_depreciation_rate:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: rate
          title: Tax depreciation
          description: 'The rate at which the asset is written off and the debt repaid; by default depreciation_rate. It may
            differ without reinvestment, or with full reinvestment, where it is a level deduction. Symbol: nu. Unit: a decimal
            a year (0.08 is 8%).'
        cash_flow_yield:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Cash flow yield
          description: 'A project''s first operating cash flow over its investment, to value it. Symbol: C/I. Unit: a decimal
            a year (0.08 is 8%).'
      required:
      - operating_rate
      - risk_free_rate
      - tax_rate
      - depreciation_rate
      title: DepreciableAssetRequest
      description: An investment whose cash flow declines as it wears out, by a firm that always pays tax.
      additionalProperties: false
    DepreciableAssetResults:
      type: object
      properties:
        required_return_before_tax:
          type: number
          format: double
          x-unit: rate
          title: Return before tax
          description: 'The required one (eqs. 8, 31). Symbol: rho_b*. Unit: a decimal a year (0.08 is 8%).'
        wacc:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: WACC
          description: 'For flows after tax, without the tax saved on interest (15). Symbol: rho_w*. Unit: a decimal a year
            (0.08 is 8%).'
        required_return_after_tax:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Return after tax
          description: 'To debt and equity together, with the tax saved on interest (18). Symbol: rho_a*. Unit: a decimal
            a year (0.08 is 8%).'
        cost_of_equity:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Cost of equity
          description: 'To equity alone (22); null if not unique. Symbol: rho_e*. Unit: a decimal a year (0.08 is 8%).'
        tax_wedge:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Tax wedge
          description: 'The return before tax less the return after tax. Unit: a decimal a year (0.08 is 8%).'
        required_cash_flow_yield:
          type: number
          format: double
          x-unit: rate
          title: Required cash flow yield
          description: 'The first operating cash flow that just repays a unit invested (6, 30). Symbol: C/I. Unit: a decimal
            a year (0.08 is 8%).'
        ratio_to_no_depreciation:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Ratio to no depreciation
          description: 'The return before tax over Modigliani and Miller''s (Table I). Unit: a plain number.'
        value_per_investment:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Value per unit invested
          description: 'At cash_flow_yield (5, 29). Above 1, the project is worth making. Symbol: V/I. Unit: a plain number.'
      required:
      - required_return_before_tax
      - wacc
      - required_return_after_tax
      - cost_of_equity
      - tax_wedge
      - required_cash_flow_yield
      - ratio_to_no_depreciation
      - value_per_investment
      title: DepreciableAssetResults
      description: What the marginal investment must earn, on each definition of its cash flow.
    DepreciableAssetSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DepreciableAssetRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: DepreciableAssetSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    DepreciableAssetSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/DepreciableAssetResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: DepreciableAssetSensitivityAnswer
      description: Results and their slopes.
    DepreciableAssetSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DepreciableAssetRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: DepreciableAssetSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    DepreciableAssetSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DepreciableAssetPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: DepreciableAssetSweepAnswer
      description: The answers to many cases.
    DepreciableAssetTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DepreciableAssetCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: DepreciableAssetTableAnswer
      description: The answer, and how the file was read.
    Derivative:
      type: object
      properties:
        result:
          type: string
          title: Result
          description: The result's name.
        input:
          type: string
          title: Input
          description: The input, as a dotted path.
        derivative:
          type:
          - number
          - 'null'
          format: double
          title: Derivative
          description: The change in the result per unit of the input; null, with a warning, at a kink or a jump.
        elasticity:
          type:
          - number
          - 'null'
          format: double
          title: Elasticity
          description: The percentage change in the result for 1% more of the input; null if the result is zero.
      required:
      - result
      - input
      - derivative
      - elasticity
      title: Derivative
      description: How one result responds to one input.
    Diagnostics:
      type: object
      properties:
        solvers:
          type: array
          items:
            $ref: '#/components/schemas/SolverReport'
          title: Solvers
          description: Each search made. Empty for a closed form.
        checks:
          type: array
          items:
            $ref: '#/components/schemas/CheckReport'
          title: Checks
          description: Identities that a wrong formula would break.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: Read these before you use the results.
        simulation:
          title: Simulation
          description: Present for a simulation.
          $ref: '#/components/schemas/SimulationReport'
      required:
      - solvers
      - checks
      - warnings
      title: Diagnostics
      description: The evidence for the results.
    DiscountRateAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/DiscountRateInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/DiscountRateResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: DiscountRateAnswer
      description: Results, with the evidence for them.
    DiscountRateBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DiscountRateCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: DiscountRateBatch
      description: Many requests to one model.
      additionalProperties: false
    DiscountRateBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DiscountRateCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: DiscountRateBatchAnswer
      description: The answers to many cases.
    DiscountRateCase:
      type: object
      properties:
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt. Symbol: R_U. Unit: a decimal a year (0.08 is 8%). Give exactly one
            of unlevered_rate, wacc and cost_of_equity.'
        wacc:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: WACC
          description: 'The discount rate for free cash flows at this leverage. Symbol: R_L. Unit: a decimal a year (0.08
            is 8%). Give exactly one of unlevered_rate, wacc and cost_of_equity.'
        cost_of_equity:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of equity
          description: 'Shareholders'' expected return at this leverage. Symbol: R_E. Unit: a decimal a year (0.08 is 8%).
            Give exactly one of unlevered_rate, wacc and cost_of_equity.'
        cost_of_debt:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of debt
          description: 'Lenders'' expected return before tax, not the promised yield. Symbol: R_D. Unit: a decimal a year
            (0.08 is 8%).'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt as a constant share of the firm''s market value. Symbol: L. Unit: a decimal share (0.3 is 30%).'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: T_C. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on riskless debt. Symbol: R_F. Unit: a decimal a year (0.08 is 8%).'
        investor_tax_debt:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Investor tax on debt
          description: 'Investors'' tax on interest. Symbol: T_PD. Unit: a decimal share (0.3 is 30%).'
        investor_tax_equity:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on equity
          description: 'Investors'' tax on dividends and capital gains. Symbol: T_PE. Unit: a decimal share (0.3 is 30%).
            Give at most one of investor_tax_equity and net_tax_advantage. Default, without the other: 0.0.'
        net_tax_advantage:
          type: number
          exclusiveMaximum: 1
          exclusiveMinimum: -1
          format: double
          x-unit: share
          title: Net tax advantage of debt
          description: 'The gain from a unit of interest after all taxes. Symbol: T*. Unit: a decimal share (0.3 is 30%).
            Give at most one of investor_tax_equity and net_tax_advantage.'
        formula:
          type: string
          enum:
          - cooper_nyborg
          - continuous
          - miles_ezzell
          - brealey_myers
          - sick
          - taggart
          - riskless_debt
          default: cooper_nyborg
          title: Formula
          description: '`cooper_nyborg` (eq. 15) is exact for debt reset each year and `continuous` (18) for debt reset at
            all times. `miles_ezzell` (7), `brealey_myers` (8), `sick` (9), `taggart` (16) and `riskless_debt` (17) each treat
            investor taxes or default otherwise.'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - cost_of_debt
      - debt_to_value
      - tax_rate
      - risk_free_rate
      title: DiscountRateCase
      description: One of the three rates, and the firm's debt and taxes.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - unlevered_rate
        - wacc
        - cost_of_equity
        required: true
        defaults: {}
      - rule: one_of
        names:
        - investor_tax_equity
        - net_tax_advantage
        required: false
        defaults:
          investor_tax_equity: 0.0
    DiscountRateCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/DiscountRateResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: DiscountRateCaseAnswer
      description: One case's results, or its error.
    DiscountRateGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DiscountRateRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: DiscountRateGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    DiscountRateInputs:
      title: DiscountRateInputs
      description: A DiscountRateRequest as it was understood, with defaults filled in.
      type: object
      properties:
        unlevered_rate:
          type: number
          format: double
        wacc:
          type: number
          format: double
        cost_of_equity:
          type: number
          format: double
        cost_of_debt:
          type: number
          format: double
        debt_to_value:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        investor_tax_debt:
          type: number
          format: double
        investor_tax_equity:
          type: number
          format: double
        net_tax_advantage:
          type: number
          format: double
        formula:
          type: string
    DiscountRatePointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/DiscountRateResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: DiscountRatePointAnswer
      description: One case's results, or its error.
    DiscountRateRequest:
      type: object
      properties:
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt. Symbol: R_U. Unit: a decimal a year (0.08 is 8%). Give exactly one
            of unlevered_rate, wacc and cost_of_equity.'
        wacc:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: WACC
          description: 'The discount rate for free cash flows at this leverage. Symbol: R_L. Unit: a decimal a year (0.08
            is 8%). Give exactly one of unlevered_rate, wacc and cost_of_equity.'
        cost_of_equity:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of equity
          description: 'Shareholders'' expected return at this leverage. Symbol: R_E. Unit: a decimal a year (0.08 is 8%).
            Give exactly one of unlevered_rate, wacc and cost_of_equity.'
        cost_of_debt:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of debt
          description: 'Lenders'' expected return before tax, not the promised yield. Symbol: R_D. Unit: a decimal a year
            (0.08 is 8%).'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt as a constant share of the firm''s market value. Symbol: L. Unit: a decimal share (0.3 is 30%).'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: T_C. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on riskless debt. Symbol: R_F. Unit: a decimal a year (0.08 is 8%).'
        investor_tax_debt:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Investor tax on debt
          description: 'Investors'' tax on interest. Symbol: T_PD. Unit: a decimal share (0.3 is 30%).'
        investor_tax_equity:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Investor tax on equity
          description: 'Investors'' tax on dividends and capital gains. Symbol: T_PE. Unit: a decimal share (0.3 is 30%).
            Give at most one of investor_tax_equity and net_tax_advantage. Default, without the other: 0.0.'
        net_tax_advantage:
          type: number
          exclusiveMaximum: 1
          exclusiveMinimum: -1
          format: double
          x-unit: share
          title: Net tax advantage of debt
          description: 'The gain from a unit of interest after all taxes. Symbol: T*. Unit: a decimal share (0.3 is 30%).
            Give at most one of investor_tax_equity and net_tax_advantage.'
        formula:
          type: string
          enum:
          - cooper_nyborg
          - continuous
          - miles_ezzell
          - brealey_myers
          - sick
          - taggart
          - riskless_debt
          default: cooper_nyborg
          title: Formula
          description: '`cooper_nyborg` (eq. 15) is exact for debt reset each year and `continuous` (18) for debt reset at
            all times. `miles_ezzell` (7), `brealey_myers` (8), `sick` (9), `taggart` (16) and `riskless_debt` (17) each treat
            investor taxes or default otherwise.'
      required:
      - cost_of_debt
      - debt_to_value
      - tax_rate
      - risk_free_rate
      title: DiscountRateRequest
      description: One of the three rates, and the firm's debt and taxes.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - unlevered_rate
        - wacc
        - cost_of_equity
        required: true
        defaults: {}
      - rule: one_of
        names:
        - investor_tax_equity
        - net_tax_advantage
        required: false
        defaults:
          investor_tax_equity: 0.0
    DiscountRateResults:
      type: object
      properties:
        unlevered_rate:
          type: number
          format: double
          x-unit: rate
          title: Unlevered rate
          description: 'The cost of capital without debt. Symbol: R_U. Unit: a decimal a year (0.08 is 8%).'
        wacc:
          type: number
          format: double
          x-unit: rate
          title: WACC
          description: 'The discount rate for free cash flows, by the chosen formula. Symbol: R_L. Unit: a decimal a year
            (0.08 is 8%).'
        cost_of_equity:
          type: number
          format: double
          x-unit: rate
          title: Cost of equity
          description: 'Shareholders'' expected return (eq. 23). Symbol: R_E. Unit: a decimal a year (0.08 is 8%).'
        tax_saving_per_interest:
          type: number
          format: double
          x-unit: share
          title: Tax saving per unit of interest
          description: 'What investors gain, after all taxes, from a unit of interest (3). Symbol: T_S. Unit: a decimal share
            (0.3 is 30%).'
        net_tax_advantage:
          type: number
          format: double
          x-unit: share
          title: Net tax advantage of debt
          description: 'That gain before investor tax (4). Symbol: T*. Unit: a decimal share (0.3 is 30%).'
        riskless_equity_rate:
          type: number
          format: double
          x-unit: rate
          title: Riskless equity rate
          description: 'The return on riskless equity (6). Symbol: R_FE. Unit: a decimal a year (0.08 is 8%).'
        formula_error:
          type: number
          format: double
          x-unit: rate
          title: Formula error
          description: 'This formula''s WACC less that of `cooper_nyborg` (15), at the same unlevered rate. Unit: a decimal
            a year (0.08 is 8%).'
      required:
      - unlevered_rate
      - wacc
      - cost_of_equity
      - tax_saving_per_interest
      - net_tax_advantage
      - riskless_equity_rate
      - formula_error
      title: DiscountRateResults
      description: The three rates, and the taxes between them.
    DiscountRateSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DiscountRateRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: DiscountRateSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    DiscountRateSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/DiscountRateResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: DiscountRateSensitivityAnswer
      description: Results and their slopes.
    DiscountRateSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/DiscountRateRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: DiscountRateSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    DiscountRateSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DiscountRatePointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: DiscountRateSweepAnswer
      description: The answers to many cases.
    DiscountRateTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/DiscountRateCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: DiscountRateTableAnswer
      description: The answer, and how the file was read.
    FieldError:
      type: object
      properties:
        field:
          type:
          - string
          - 'null'
          title: Field
          description: The input to change, as a dotted path such as `taxes.0.rate`.
        message:
          type: string
          title: Message
          description: What is wrong and what to change.
      required:
      - field
      - message
      title: FieldError
      description: One thing that is wrong.
    Health:
      type: object
      properties:
        status:
          type: string
          title: Status
          description: '`ok`.'
        version:
          type: string
          title: Version
          description: The version of Aftertax.
      required:
      - status
      - version
      title: Health
      description: The answer of a probe.
    HurdleRateAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/HurdleRateInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/HurdleRateResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: HurdleRateAnswer
      description: Results, with the evidence for them.
    HurdleRateBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/HurdleRateCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: HurdleRateBatch
      description: Many requests to one model.
      additionalProperties: false
    HurdleRateBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/HurdleRateCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: HurdleRateBatchAnswer
      description: The answers to many cases.
    HurdleRateCase:
      type: object
      properties:
        ebit:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: EBIT
          description: 'Next year''s expected earnings before interest and tax. Symbol: X. Unit: money, in any one currency
            and scale.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: tau. Unit: a decimal share (0.3 is 30%).'
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt. Symbol: k. Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s debt, which is riskless. Symbol: D. Unit: money, in any one currency and scale. Needed only
            when debt_policy is fixed_debt.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L*. Unit: a decimal share (0.3 is 30%). Needed
            only when debt_policy is constant_leverage or continuous_leverage.'
        return_intercept:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Return on the first unit
          description: 'The return after tax on the best project. Symbol: a. Unit: a decimal a year (0.08 is 8%).'
        return_slope:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Fall in return
          description: 'How far the average return falls as retention goes from none to all. Symbol: q. Unit: a decimal a
            year (0.08 is 8%).'
        retention_ratio:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Retention ratio
          description: 'The share of operating profit after tax reinvested. Symbol: b. Unit: a decimal share (0.3 is 30%).'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - ebit
      - tax_rate
      - unlevered_rate
      - risk_free_rate
      - debt_policy
      - return_intercept
      - return_slope
      - retention_ratio
      title: HurdleRateCase
      description: A firm whose return on investment falls as it retains more, at one rate of retention.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - debt
        when:
        - debt_policy:
          - fixed_debt
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_to_value
        when:
        - debt_policy:
          - constant_leverage
          - continuous_leverage
        required: true
        defaults: {}
    HurdleRateCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/HurdleRateResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: HurdleRateCaseAnswer
      description: One case's results, or its error.
    HurdleRateGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/HurdleRateRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: HurdleRateGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    HurdleRateInputs:
      title: HurdleRateInputs
      description: A HurdleRateRequest as it was understood, with defaults filled in.
      type: object
      properties:
        ebit:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        unlevered_rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        debt_policy:
          type: string
        debt:
          type: number
          format: double
        debt_to_value:
          type: number
          format: double
        return_intercept:
          type: number
          format: double
        return_slope:
          type: number
          format: double
        retention_ratio:
          type: number
          format: double
    HurdleRatePointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/HurdleRateResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: HurdleRatePointAnswer
      description: One case's results, or its error.
    HurdleRateRequest:
      type: object
      properties:
        ebit:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: EBIT
          description: 'Next year''s expected earnings before interest and tax. Symbol: X. Unit: money, in any one currency
            and scale.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: tau. Unit: a decimal share (0.3 is 30%).'
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt. Symbol: k. Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s debt, which is riskless. Symbol: D. Unit: money, in any one currency and scale. Needed only
            when debt_policy is fixed_debt.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L*. Unit: a decimal share (0.3 is 30%). Needed
            only when debt_policy is constant_leverage or continuous_leverage.'
        return_intercept:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Return on the first unit
          description: 'The return after tax on the best project. Symbol: a. Unit: a decimal a year (0.08 is 8%).'
        return_slope:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Fall in return
          description: 'How far the average return falls as retention goes from none to all. Symbol: q. Unit: a decimal a
            year (0.08 is 8%).'
        retention_ratio:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Retention ratio
          description: 'The share of operating profit after tax reinvested. Symbol: b. Unit: a decimal share (0.3 is 30%).'
      required:
      - ebit
      - tax_rate
      - unlevered_rate
      - risk_free_rate
      - debt_policy
      - return_intercept
      - return_slope
      - retention_ratio
      title: HurdleRateRequest
      description: A firm whose return on investment falls as it retains more, at one rate of retention.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - debt
        when:
        - debt_policy:
          - fixed_debt
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_to_value
        when:
        - debt_policy:
          - constant_leverage
          - continuous_leverage
        required: true
        defaults: {}
    HurdleRateResults:
      type: object
      properties:
        marginal_return:
          type: number
          format: double
          x-unit: rate
          title: Marginal return
          description: 'The return on the last unit retained (eq. 50). Symbol: irr''. Unit: a decimal a year (0.08 is 8%).'
        shareholder_hurdle:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Shareholders' hurdle
          description: 'With this debt policy (41, 42). Unit: a decimal a year (0.08 is 8%).'
        government_hurdle:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Government's hurdle
          description: 'For the value before tax (44). Unit: a decimal a year (0.08 is 8%).'
        unlevered_hurdle:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Hurdle without debt
          description: 'The shareholders'' without debt (37). Unit: a decimal a year (0.08 is 8%).'
        average_return:
          type: number
          format: double
          x-unit: rate
          title: Average return
          description: 'The return on all that is retained (49). Symbol: irr. Unit: a decimal a year (0.08 is 8%).'
        growth_rate:
          type: number
          format: double
          x-unit: rate
          title: Growth
          description: 'Retention times its average return. Symbol: g. Unit: a decimal a year (0.08 is 8%).'
      required:
      - marginal_return
      - shareholder_hurdle
      - government_hurdle
      - unlevered_hurdle
      - average_return
      - growth_rate
      title: HurdleRateResults
      description: A party gains from retaining more while the marginal return is above its hurdle.
    HurdleRateSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/HurdleRateRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: HurdleRateSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    HurdleRateSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/HurdleRateResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: HurdleRateSensitivityAnswer
      description: Results and their slopes.
    HurdleRateSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/HurdleRateRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: HurdleRateSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    HurdleRateSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/HurdleRatePointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: HurdleRateSweepAnswer
      description: The answers to many cases.
    HurdleRateTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/HurdleRateCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: HurdleRateTableAnswer
      description: The answer, and how the file was read.
    LossOffsetAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/LossOffsetInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/LossOffsetResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: LossOffsetAnswer
      description: Results, with the evidence for them.
    LossOffsetBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/LossOffsetCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: LossOffsetBatch
      description: Many requests to one model.
      additionalProperties: false
    LossOffsetBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/LossOffsetCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: LossOffsetBatchAnswer
      description: The answers to many cases.
    LossOffsetCase:
      type: object
      properties:
        output_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Output beta
          description: 'The beta of a claim on the output, before tax. Symbol: beta_P. Unit: a plain number. Give exactly
            one of output_beta and observed_beta.'
        observed_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Observed beta
          description: 'The unlevered beta of a whole firm under this tax, to untax and unaverage. Symbol: beta_RA. Unit:
            a plain number. Give exactly one of output_beta and observed_beta.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: t. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless interest rate. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        volatility:
          type: number
          maximum: 2
          minimum: 0.0001
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of the log of next year''s price. Symbol: sigma. Unit: a decimal a year (0.08
            is 8%).'
        deduction_now:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction now
          description: 'The share of an investment deducted in its own year. Symbol: a. Unit: a decimal share (0.3 is 30%).
            Give deduction_now and deduction_later together or not at all. Default, when all are left out: 0.0.'
        deduction_later:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction later
          description: 'The share deducted in later years, valued at year 1: see allowance. Symbol: c. Unit: a decimal share
            (0.3 is 30%). Give deduction_now and deduction_later together or not at all. Default, when all are left out: 1.0.'
        scale_elasticity:
          type: number
          maximum: 1
          exclusiveMinimum: 0
          format: double
          x-unit: share
          default: 1.0
          title: Scale elasticity
          description: 'The rise in output from 1% more investment, in percent of it. At 1 the marginal project is taxed alone;
            the lower it is, the more other profit there is to deduct from. Symbol: alpha. Unit: a decimal share (0.3 is 30%).'
        entry_deduction_now:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Entry cost deducted now
          description: 'The share of the entry cost (a licence, research) deducted at once. Symbol: b. Unit: a decimal share
            (0.3 is 30%). Give entry_deduction_now and entry_deduction_later together or not at all. Default, when all are
            left out: 1.0.'
        entry_deduction_later:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Entry cost deducted later
          description: 'The share of the entry cost deducted next year. Symbol: h. Unit: a decimal share (0.3 is 30%). Give
            entry_deduction_now and entry_deduction_later together or not at all. Default, when all are left out: 0.0.'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'Over the riskless rate. With it, betas become required returns. Symbol: E(r_m) - r. Unit: a decimal
            a year (0.08 is 8%).'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - tax_rate
      - risk_free_rate
      - volatility
      title: LossOffsetCase
      description: A firm without debt that invests now and sells at an uncertain price next year.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - output_beta
        - observed_beta
        required: true
        defaults: {}
      - rule: together
        names:
        - deduction_now
        - deduction_later
        defaults:
          deduction_now: 0.0
          deduction_later: 1.0
      - rule: together
        names:
        - entry_deduction_now
        - entry_deduction_later
        defaults:
          entry_deduction_now: 1.0
          entry_deduction_later: 0.0
    LossOffsetCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/LossOffsetResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: LossOffsetCaseAnswer
      description: One case's results, or its error.
    LossOffsetGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/LossOffsetRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: LossOffsetGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    LossOffsetInputs:
      title: LossOffsetInputs
      description: A LossOffsetRequest as it was understood, with defaults filled in.
      type: object
      properties:
        output_beta:
          type: number
          format: double
        observed_beta:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        volatility:
          type: number
          format: double
        deduction_now:
          type: number
          format: double
        deduction_later:
          type: number
          format: double
        scale_elasticity:
          type: number
          format: double
        entry_deduction_now:
          type: number
          format: double
        entry_deduction_later:
          type: number
          format: double
        market_premium:
          type: number
          format: double
    LossOffsetPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/LossOffsetResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: LossOffsetPointAnswer
      description: One case's results, or its error.
    LossOffsetRequest:
      type: object
      properties:
        output_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Output beta
          description: 'The beta of a claim on the output, before tax. Symbol: beta_P. Unit: a plain number. Give exactly
            one of output_beta and observed_beta.'
        observed_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Observed beta
          description: 'The unlevered beta of a whole firm under this tax, to untax and unaverage. Symbol: beta_RA. Unit:
            a plain number. Give exactly one of output_beta and observed_beta.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: t. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless interest rate. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        volatility:
          type: number
          maximum: 2
          minimum: 0.0001
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of the log of next year''s price. Symbol: sigma. Unit: a decimal a year (0.08
            is 8%).'
        deduction_now:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction now
          description: 'The share of an investment deducted in its own year. Symbol: a. Unit: a decimal share (0.3 is 30%).
            Give deduction_now and deduction_later together or not at all. Default, when all are left out: 0.0.'
        deduction_later:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction later
          description: 'The share deducted in later years, valued at year 1: see allowance. Symbol: c. Unit: a decimal share
            (0.3 is 30%). Give deduction_now and deduction_later together or not at all. Default, when all are left out: 1.0.'
        scale_elasticity:
          type: number
          maximum: 1
          exclusiveMinimum: 0
          format: double
          x-unit: share
          default: 1.0
          title: Scale elasticity
          description: 'The rise in output from 1% more investment, in percent of it. At 1 the marginal project is taxed alone;
            the lower it is, the more other profit there is to deduct from. Symbol: alpha. Unit: a decimal share (0.3 is 30%).'
        entry_deduction_now:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Entry cost deducted now
          description: 'The share of the entry cost (a licence, research) deducted at once. Symbol: b. Unit: a decimal share
            (0.3 is 30%). Give entry_deduction_now and entry_deduction_later together or not at all. Default, when all are
            left out: 1.0.'
        entry_deduction_later:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Entry cost deducted later
          description: 'The share of the entry cost deducted next year. Symbol: h. Unit: a decimal share (0.3 is 30%). Give
            entry_deduction_now and entry_deduction_later together or not at all. Default, when all are left out: 0.0.'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'Over the riskless rate. With it, betas become required returns. Symbol: E(r_m) - r. Unit: a decimal
            a year (0.08 is 8%).'
      required:
      - tax_rate
      - risk_free_rate
      - volatility
      title: LossOffsetRequest
      description: A firm without debt that invests now and sells at an uncertain price next year.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - output_beta
        - observed_beta
        required: true
        defaults: {}
      - rule: together
        names:
        - deduction_now
        - deduction_later
        defaults:
          deduction_now: 0.0
          deduction_later: 1.0
      - rule: together
        names:
        - entry_deduction_now
        - entry_deduction_later
        defaults:
          entry_deduction_now: 1.0
          entry_deduction_later: 0.0
    LossOffsetResults:
      type: object
      properties:
        output_beta:
          type: number
          format: double
          x-unit: number
          title: Output beta
          description: 'The beta before tax. Symbol: beta_P. Unit: a plain number.'
        marginal_beta:
          type: number
          format: double
          x-unit: number
          title: Marginal beta
          description: 'Of a new investment, taxed with the rest of the firm (eq. 18). Symbol: beta_RM. Unit: a plain number.'
        average_beta:
          type: number
          format: double
          x-unit: number
          title: Average beta
          description: 'Of the whole firm, as its shares show it (20, 36). Symbol: beta_RA. Unit: a plain number.'
        standalone_beta:
          type: number
          format: double
          x-unit: number
          title: Stand-alone beta
          description: 'Of a marginal project taxed alone (22). Symbol: beta_RC. Unit: a plain number.'
        marginal_beta_full_offset:
          type: number
          format: double
          x-unit: number
          title: Marginal beta, losses refunded
          description: 'Of a new investment whose deductions are certain (8). Symbol: beta_FC. Unit: a plain number.'
        average_beta_full_offset:
          type: number
          format: double
          x-unit: number
          title: Average beta, losses refunded
          description: 'Of the whole firm when its deductions are certain (14). Symbol: beta_FD. Unit: a plain number.'
        z2:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Distance from a tax loss
          description: 'In standard deviations (19, 37); null if the tax is always paid. Symbol: z_2D. Unit: a plain number.'
        revenue_probability:
          type: number
          format: double
          x-unit: share
          title: Revenue probability
          description: 'The share of revenue''s value on which tax is paid. Symbol: N(z1). Unit: a decimal share (0.3 is 30%).'
        deduction_probability:
          type: number
          format: double
          x-unit: share
          title: Deduction probability
          description: 'The risk-neutral chance that next year''s deduction is used. Symbol: N(z2). Unit: a decimal share
            (0.3 is 30%).'
        required_productivity:
          type: number
          format: double
          x-unit: number
          title: Required productivity
          description: 'The value of output that the last unit invested must yield (A27). Symbol: gamma. Unit: a plain number.'
        required_productivity_full_offset:
          type: number
          format: double
          x-unit: number
          title: Required productivity, losses refunded
          description: 'The same when deductions are certain (7). Unit: a plain number.'
        entry_cost_ratio:
          type: number
          format: double
          x-unit: number
          title: Entry cost per unit invested
          description: 'The entry cost at which the firm just breaks even (34). Symbol: M_0/I. Unit: a plain number.'
        marginal_cost_of_equity:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Marginal cost of equity
          description: 'The return for the marginal beta. Unit: a decimal a year (0.08 is 8%).'
        average_cost_of_equity:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Average cost of equity
          description: 'The return for the average beta. Unit: a decimal a year (0.08 is 8%).'
        one_period_return_before_tax:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Return before tax
          description: 'The required return before tax, with the whole tax wedge in one year (25, less one). Unit: a decimal
            a year (0.08 is 8%).'
        one_period_return_before_tax_full_offset:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Return before tax, losses refunded
          description: 'The same when deductions are certain (24, less one). Unit: a decimal a year (0.08 is 8%).'
      required:
      - output_beta
      - marginal_beta
      - average_beta
      - standalone_beta
      - marginal_beta_full_offset
      - average_beta_full_offset
      - z2
      - revenue_probability
      - deduction_probability
      - required_productivity
      - required_productivity_full_offset
      - entry_cost_ratio
      - marginal_cost_of_equity
      - average_cost_of_equity
      - one_period_return_before_tax
      - one_period_return_before_tax_full_offset
      title: LossOffsetResults
      description: Betas after tax, with and without a refund of losses, and the cost of capital.
    LossOffsetSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/LossOffsetRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: LossOffsetSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    LossOffsetSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/LossOffsetResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: LossOffsetSensitivityAnswer
      description: Results and their slopes.
    LossOffsetSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/LossOffsetRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: LossOffsetSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    LossOffsetSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/LossOffsetPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: LossOffsetSweepAnswer
      description: The answers to many cases.
    LossOffsetTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/LossOffsetCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: LossOffsetTableAnswer
      description: The answer, and how the file was read.
    ModelInfo:
      type: object
      properties:
        name:
          type: string
          title: Name
          description: The model's name, as in its routes.
        title:
          type: string
          title: Title
          description: Its name in words.
        question:
          type: string
          title: Question
          description: The question that it answers.
        source:
          type: string
          title: Source
          description: The literature that it follows.
        path:
          type: string
          title: Path
          description: Its route.
        operations:
          type: array
          items:
            type: string
          title: Operations
          description: The routes under that one.
        example:
          type: object
          additionalProperties: true
          title: Example
          description: A worked request.
      required:
      - name
      - title
      - question
      - source
      - path
      - operations
      - example
      title: ModelInfo
      description: One model of the catalog.
    ModelList:
      type: object
      properties:
        version:
          type: string
          title: Version
          description: The version of Aftertax.
        models:
          type: array
          items:
            $ref: '#/components/schemas/ModelInfo'
          title: Models
          description: Every model.
      required:
      - version
      - models
      title: ModelList
      description: The catalog.
    NpvAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/NpvInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/NpvResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: NpvAnswer
      description: Results, with the evidence for them.
    NpvBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/NpvCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: NpvBatch
      description: Many requests to one model.
      additionalProperties: false
    NpvBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/NpvCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: NpvBatchAnswer
      description: The answers to many cases.
    NpvCase:
      type: object
      properties:
        cash_flows:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: items
          title: Cash flows
          description: 'One for each period or date. Unit: money, in any one currency and scale.'
        dates:
          type: array
          items:
            type: string
            format: date
          minItems: 1
          x-limit: items
          title: Dates
          description: The date of each flow, in any order. Flows are valued at the earliest, on actual days over 365.
        discount_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Discount rate
          description: 'A yearly rate, compounded. Without it there is no NPV. Unit: a decimal a year (0.08 is 8%).'
        first_flow_at:
          type: number
          maximum: 10000
          minimum: 0
          format: double
          x-unit: number
          title: First flow at
          description: 'The periods from today to the first flow: 0 is today, and 1 gives Excel''s NPV. Unit: a plain number.
            Used only when dates is left out. Default: 0.0.'
        periods_per_year:
          type: integer
          maximum: 366
          minimum: 1
          x-unit: number
          title: Periods a year
          description: '12 for monthly flows. Rates stay yearly. Unit: a plain number. Used only when dates is left out. Default:
            1.'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - cash_flows
      title: NpvCase
      description: Cash flows, at equal intervals or on dates. Outlays are negative.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - first_flow_at
        - periods_per_year
        when:
        - dates: false
        required: false
        defaults:
          first_flow_at: 0.0
          periods_per_year: 1
    NpvCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/NpvCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: NpvCaseAnswer
      description: One case's results, or its error.
    NpvCaseResults:
      type: object
      properties:
        npv:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: NPV
          description: 'The flows'' value at discount_rate. Unit: money, in any one currency and scale.'
        irr:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: IRR
          description: 'The only root; of several, the smallest that is not negative, or else the largest. Unit: a decimal
            a year (0.08 is 8%).'
        irr_roots:
          type: array
          items:
            type: number
            format: double
            x-unit: rate
          title: Every IRR
          description: 'Every yearly rate above -100% that gives an NPV of 0, ascending. Needs full detail. Unit: a decimal
            a year (0.08 is 8%).'
      required:
      - npv
      - irr
      title: NpvCaseResults
      description: The net present value, and every rate at which it is zero.
    NpvGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/NpvRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: NpvGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    NpvInputs:
      title: NpvInputs
      description: A NpvRequest as it was understood, with defaults filled in.
      type: object
      properties:
        cash_flows:
          type: array
          items:
            type: number
            format: double
        dates:
          type: array
          items:
            type: string
            format: date
        discount_rate:
          type: number
          format: double
        first_flow_at:
          type: number
          format: double
        periods_per_year:
          type: integer
    NpvPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/NpvCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: NpvPointAnswer
      description: One case's results, or its error.
    NpvRequest:
      type: object
      properties:
        cash_flows:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: items
          title: Cash flows
          description: 'One for each period or date. Unit: money, in any one currency and scale.'
        dates:
          type: array
          items:
            type: string
            format: date
          minItems: 1
          x-limit: items
          title: Dates
          description: The date of each flow, in any order. Flows are valued at the earliest, on actual days over 365.
        discount_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Discount rate
          description: 'A yearly rate, compounded. Without it there is no NPV. Unit: a decimal a year (0.08 is 8%).'
        first_flow_at:
          type: number
          maximum: 10000
          minimum: 0
          format: double
          x-unit: number
          title: First flow at
          description: 'The periods from today to the first flow: 0 is today, and 1 gives Excel''s NPV. Unit: a plain number.
            Used only when dates is left out. Default: 0.0.'
        periods_per_year:
          type: integer
          maximum: 366
          minimum: 1
          x-unit: number
          title: Periods a year
          description: '12 for monthly flows. Rates stay yearly. Unit: a plain number. Used only when dates is left out. Default:
            1.'
      required:
      - cash_flows
      title: NpvRequest
      description: Cash flows, at equal intervals or on dates. Outlays are negative.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - first_flow_at
        - periods_per_year
        when:
        - dates: false
        required: false
        defaults:
          first_flow_at: 0.0
          periods_per_year: 1
    NpvResults:
      type: object
      properties:
        npv:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: NPV
          description: 'The flows'' value at discount_rate. Unit: money, in any one currency and scale.'
        irr:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: IRR
          description: 'The only root; of several, the smallest that is not negative, or else the largest. Unit: a decimal
            a year (0.08 is 8%).'
        irr_roots:
          type: array
          items:
            type: number
            format: double
            x-unit: rate
          title: Every IRR
          description: 'Every yearly rate above -100% that gives an NPV of 0, ascending. Unit: a decimal a year (0.08 is 8%).'
      required:
      - npv
      - irr
      - irr_roots
      title: NpvResults
      description: The net present value, and every rate at which it is zero.
    NpvSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/NpvRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: NpvSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    NpvSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/NpvResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: NpvSensitivityAnswer
      description: Results and their slopes.
    NpvSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/NpvRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: NpvSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    NpvSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/NpvPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: NpvSweepAnswer
      description: The answers to many cases.
    NpvTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/NpvInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/NpvResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      - sheet
      - columns
      title: NpvTableAnswer
      description: The answer, and how the file was read.
    OptimalRetentionAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/OptimalRetentionInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/OptimalRetentionResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: OptimalRetentionAnswer
      description: Results, with the evidence for them.
    OptimalRetentionBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/OptimalRetentionCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: OptimalRetentionBatch
      description: Many requests to one model.
      additionalProperties: false
    OptimalRetentionBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/OptimalRetentionCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: OptimalRetentionBatchAnswer
      description: The answers to many cases.
    OptimalRetentionCase:
      type: object
      properties:
        ebit:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: EBIT
          description: 'Next year''s expected earnings before interest and tax. Symbol: X. Unit: money, in any one currency
            and scale.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: tau. Unit: a decimal share (0.3 is 30%).'
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt. Symbol: k. Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s debt, which is riskless. Symbol: D. Unit: money, in any one currency and scale. Needed only
            when debt_policy is fixed_debt.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L*. Unit: a decimal share (0.3 is 30%). Needed
            only when debt_policy is constant_leverage or continuous_leverage.'
        return_intercept:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Return on the first unit
          description: 'The return after tax on the best project. Symbol: a. Unit: a decimal a year (0.08 is 8%).'
        return_slope:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Fall in return
          description: 'How far the average return falls as retention goes from none to all. Symbol: q. Unit: a decimal a
            year (0.08 is 8%).'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - ebit
      - tax_rate
      - unlevered_rate
      - risk_free_rate
      - debt_policy
      - return_intercept
      - return_slope
      title: OptimalRetentionCase
      description: 'A firm whose return on investment falls as it retains more: a - q b, on average.'
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - debt
        when:
        - debt_policy:
          - fixed_debt
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_to_value
        when:
        - debt_policy:
          - constant_leverage
          - continuous_leverage
        required: true
        defaults: {}
    OptimalRetentionCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/OptimalRetentionResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: OptimalRetentionCaseAnswer
      description: One case's results, or its error.
    OptimalRetentionGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/OptimalRetentionRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: OptimalRetentionGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    OptimalRetentionInputs:
      title: OptimalRetentionInputs
      description: A OptimalRetentionRequest as it was understood, with defaults filled in.
      type: object
      properties:
        ebit:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        unlevered_rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        debt_policy:
          type: string
        debt:
          type: number
          format: double
        debt_to_value:
          type: number
          format: double
        return_intercept:
          type: number
          format: double
        return_slope:
          type: number
          format: double
    OptimalRetentionPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/OptimalRetentionResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: OptimalRetentionPointAnswer
      description: One case's results, or its error.
    OptimalRetentionRequest:
      type: object
      properties:
        ebit:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: EBIT
          description: 'Next year''s expected earnings before interest and tax. Symbol: X. Unit: money, in any one currency
            and scale.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: tau. Unit: a decimal share (0.3 is 30%).'
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt. Symbol: k. Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s debt, which is riskless. Symbol: D. Unit: money, in any one currency and scale. Needed only
            when debt_policy is fixed_debt.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L*. Unit: a decimal share (0.3 is 30%). Needed
            only when debt_policy is constant_leverage or continuous_leverage.'
        return_intercept:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Return on the first unit
          description: 'The return after tax on the best project. Symbol: a. Unit: a decimal a year (0.08 is 8%).'
        return_slope:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Fall in return
          description: 'How far the average return falls as retention goes from none to all. Symbol: q. Unit: a decimal a
            year (0.08 is 8%).'
      required:
      - ebit
      - tax_rate
      - unlevered_rate
      - risk_free_rate
      - debt_policy
      - return_intercept
      - return_slope
      title: OptimalRetentionRequest
      description: 'A firm whose return on investment falls as it retains more: a - q b, on average.'
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - debt
        when:
        - debt_policy:
          - fixed_debt
        required: true
        defaults: {}
      - rule: only
        names:
        - debt_to_value
        when:
        - debt_policy:
          - constant_leverage
          - continuous_leverage
        required: true
        defaults: {}
    OptimalRetentionResults:
      type: object
      properties:
        government_retention:
          type: number
          format: double
          x-unit: share
          title: Government's retention
          description: 'The one that maximises the value before tax (eq. 51). Symbol: b*_G. Unit: a decimal share (0.3 is
            30%).'
        shareholder_retention:
          type: number
          format: double
          x-unit: share
          title: Shareholders' retention
          description: 'The one that maximises the levered value (41, 42). Symbol: b*. Unit: a decimal share (0.3 is 30%).'
        unlevered_retention:
          type: number
          format: double
          x-unit: share
          title: Retention without debt
          description: 'The shareholders'' without debt (37). Symbol: b*_U. Unit: a decimal share (0.3 is 30%).'
        distortion:
          type: string
          title: Distortion
          description: '`underinvestment`, `overinvestment` or `none`, against the government''s.'
        welfare_loss:
          type: number
          format: double
          x-unit: money
          title: Welfare loss
          description: 'The value before tax lost by the shareholders'' choice. Symbol: WL. Unit: money, in any one currency
            and scale.'
        debt:
          type: number
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s debt, at the shareholders'' retention. Symbol: D. Unit: money, in any one currency and scale.'
        overinvestment_growth_threshold:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Growth threshold
          description: 'Under fixed debt, the growth above which shields gain faster than taxes (48). Unit: a decimal a year
            (0.08 is 8%).'
        growth_rate_at_government:
          type: number
          format: double
          x-unit: rate
          title: Growth, government's choice
          description: 'Retention times its return, at the government''s retention. Symbol: g. Unit: a decimal a year (0.08
            is 8%).'
        unlevered_value_at_government:
          type: number
          format: double
          x-unit: money
          title: Unlevered value, government's choice
          description: 'The value without debt, at the government''s retention. Symbol: V^U. Unit: money, in any one currency
            and scale.'
        unlevered_tax_value_at_government:
          type: number
          format: double
          x-unit: money
          title: Taxes without debt, government's choice
          description: 'The value of taxes on EBIT, at the government''s retention. Symbol: G^U. Unit: money, in any one currency
            and scale.'
        tax_shield_value_at_government:
          type: number
          format: double
          x-unit: money
          title: Tax shields, government's choice
          description: 'Their value, at the government''s retention. Symbol: TS. Unit: money, in any one currency and scale.'
        levered_value_at_government:
          type: number
          format: double
          x-unit: money
          title: Levered value, government's choice
          description: 'Equity and debt together, at the government''s retention. Symbol: V^L. Unit: money, in any one currency
            and scale.'
        before_tax_value_at_government:
          type: number
          format: double
          x-unit: money
          title: Value before tax, government's choice
          description: 'All three claims, at the government''s retention. Symbol: C. Unit: money, in any one currency and
            scale.'
        growth_rate_at_shareholder:
          type: number
          format: double
          x-unit: rate
          title: Growth, shareholders' choice
          description: 'Retention times its return, at the shareholders'' retention. Symbol: g. Unit: a decimal a year (0.08
            is 8%).'
        unlevered_value_at_shareholder:
          type: number
          format: double
          x-unit: money
          title: Unlevered value, shareholders' choice
          description: 'The value without debt, at the shareholders'' retention. Symbol: V^U. Unit: money, in any one currency
            and scale.'
        unlevered_tax_value_at_shareholder:
          type: number
          format: double
          x-unit: money
          title: Taxes without debt, shareholders' choice
          description: 'The value of taxes on EBIT, at the shareholders'' retention. Symbol: G^U. Unit: money, in any one
            currency and scale.'
        tax_shield_value_at_shareholder:
          type: number
          format: double
          x-unit: money
          title: Tax shields, shareholders' choice
          description: 'Their value, at the shareholders'' retention. Symbol: TS. Unit: money, in any one currency and scale.'
        levered_value_at_shareholder:
          type: number
          format: double
          x-unit: money
          title: Levered value, shareholders' choice
          description: 'Equity and debt together, at the shareholders'' retention. Symbol: V^L. Unit: money, in any one currency
            and scale.'
        before_tax_value_at_shareholder:
          type: number
          format: double
          x-unit: money
          title: Value before tax, shareholders' choice
          description: 'All three claims, at the shareholders'' retention. Symbol: C. Unit: money, in any one currency and
            scale.'
      required:
      - government_retention
      - shareholder_retention
      - unlevered_retention
      - distortion
      - welfare_loss
      - debt
      - overinvestment_growth_threshold
      - growth_rate_at_government
      - unlevered_value_at_government
      - unlevered_tax_value_at_government
      - tax_shield_value_at_government
      - levered_value_at_government
      - before_tax_value_at_government
      - growth_rate_at_shareholder
      - unlevered_value_at_shareholder
      - unlevered_tax_value_at_shareholder
      - tax_shield_value_at_shareholder
      - levered_value_at_shareholder
      - before_tax_value_at_shareholder
      title: OptimalRetentionResults
      description: Each party's best retention, and the firm at the government's choice and at the shareholders'.
    OptimalRetentionSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/OptimalRetentionRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: OptimalRetentionSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    OptimalRetentionSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/OptimalRetentionResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: OptimalRetentionSensitivityAnswer
      description: Results and their slopes.
    OptimalRetentionSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/OptimalRetentionRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: OptimalRetentionSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    OptimalRetentionSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/OptimalRetentionPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: OptimalRetentionSweepAnswer
      description: The answers to many cases.
    OptimalRetentionTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/OptimalRetentionCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: OptimalRetentionTableAnswer
      description: The answer, and how the file was read.
    Peer:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
          title: Name
          description: What you call it.
        equity_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Equity beta
          description: 'Its shares'' observed beta. Symbol: beta_E. Unit: a plain number.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Its debt over debt plus equity, at market values. Symbol: L. Unit: a decimal share (0.3 is 30%). Give
            exactly one of debt_to_value and debt_to_equity.'
        debt_to_equity:
          type: number
          maximum: 1000
          minimum: 0
          format: double
          x-unit: share
          title: Debt to equity
          description: 'Its debt over equity, at market values. Symbol: D/E. Unit: a decimal share (0.3 is 30%). Give exactly
            one of debt_to_value and debt_to_equity.'
        cash_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Cash to value
          description: 'Its cash over debt plus equity. Unit: a decimal share (0.3 is 30%).'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'Its corporate tax rate. By default the target''s. Symbol: T_C. Unit: a decimal share (0.3 is 30%).'
        debt_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Debt beta
          description: 'By default the one that its cost_of_debt implies, or else the target''s. Symbol: beta_D. Unit: a plain
            number.'
        cost_of_debt:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Cost of debt
          description: 'By default the one that its debt_beta implies, or else the target''s. Symbol: R_D. Unit: a decimal
            a year (0.08 is 8%).'
        tax_regime:
          title: Tax regime
          description: To untax its beta. All peers and the target, or none.
          $ref: '#/components/schemas/TaxRegime'
      required:
      - equity_beta
      title: Peer
      description: A listed firm in the target's business.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - debt_to_value
        - debt_to_equity
        required: true
        defaults: {}
    PeerBetas:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          title: Name
          description: As given.
        asset_beta:
          type: number
          format: double
          x-unit: number
          title: Asset beta
          description: 'Without its debt. Symbol: beta_U. Unit: a plain number.'
        operating_beta:
          type: number
          format: double
          x-unit: number
          title: Operating beta
          description: 'Without its cash as well. Unit: a plain number.'
        untaxed_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Untaxed beta
          description: 'Without its tax regime too: its output''s. Symbol: beta_P. Unit: a plain number.'
      required:
      - name
      - asset_beta
      - operating_beta
      - untaxed_beta
      title: PeerBetas
      description: One peer's beta, step by step.
    PeerInputs:
      title: PeerInputs
      description: A Peer as it was understood, with defaults filled in.
      type: object
      properties:
        name:
          type: string
        equity_beta:
          type: number
          format: double
        debt_to_value:
          type: number
          format: double
        debt_to_equity:
          type: number
          format: double
        cash_to_value:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        debt_beta:
          type: number
          format: double
        cost_of_debt:
          type: number
          format: double
        tax_regime:
          $ref: '#/components/schemas/TaxRegimeInputs'
    PriceClaimAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/PriceClaimInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/PriceClaimResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: PriceClaimAnswer
      description: Results, with the evidence for them.
    PriceClaimBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/PriceClaimCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: PriceClaimBatch
      description: Many requests to one model.
      additionalProperties: false
    PriceClaimBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/PriceClaimCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: PriceClaimBatchAnswer
      description: The answers to many cases.
    PriceClaimCase:
      type: object
      properties:
        expected_price:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: Expected price
          description: 'The price expected a year from now. Symbol: E(P). Unit: money, in any one currency and scale.'
        market_covariance:
          type: number
          maximum: 1.0e+18
          minimum: -1.0e+18
          format: double
          x-unit: money
          title: Covariance with the market
          description: 'Of that price with the market''s return as a decimal. Symbol: cov(P, r_m). Unit: money, in any one
            currency and scale.'
        market_variance:
          type: number
          maximum: 2
          exclusiveMinimum: 0
          format: double
          x-unit: number
          title: Market variance
          description: 'Of the market''s yearly return: 0.04 for a standard deviation of 20%. Symbol: var(r_m). Unit: a plain
            number.'
        market_return:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market return
          description: 'The expected return on the market. Symbol: E(r_m). Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless interest rate. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        strike:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Strike
          description: 'What is deducted from the price before tax, next year. Symbol: K. Unit: money, in any one currency
            and scale. Give strike and volatility together or not at all.'
        volatility:
          type: number
          maximum: 2
          minimum: 0.0001
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of the log price. Symbol: sigma. Unit: a decimal a year (0.08 is 8%). Give
            strike and volatility together or not at all.'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - expected_price
      - market_covariance
      - market_variance
      - market_return
      - risk_free_rate
      title: PriceClaimCase
      description: Next year's price of a product, and how it moves with the market.
      additionalProperties: false
      x-rules:
      - rule: together
        names:
        - strike
        - volatility
        defaults: {}
    PriceClaimCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/PriceClaimResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: PriceClaimCaseAnswer
      description: One case's results, or its error.
    PriceClaimGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/PriceClaimRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: PriceClaimGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    PriceClaimInputs:
      title: PriceClaimInputs
      description: A PriceClaimRequest as it was understood, with defaults filled in.
      type: object
      properties:
        expected_price:
          type: number
          format: double
        market_covariance:
          type: number
          format: double
        market_variance:
          type: number
          format: double
        market_return:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        strike:
          type: number
          format: double
        volatility:
          type: number
          format: double
    PriceClaimPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/PriceClaimResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: PriceClaimPointAnswer
      description: One case's results, or its error.
    PriceClaimRequest:
      type: object
      properties:
        expected_price:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: Expected price
          description: 'The price expected a year from now. Symbol: E(P). Unit: money, in any one currency and scale.'
        market_covariance:
          type: number
          maximum: 1.0e+18
          minimum: -1.0e+18
          format: double
          x-unit: money
          title: Covariance with the market
          description: 'Of that price with the market''s return as a decimal. Symbol: cov(P, r_m). Unit: money, in any one
            currency and scale.'
        market_variance:
          type: number
          maximum: 2
          exclusiveMinimum: 0
          format: double
          x-unit: number
          title: Market variance
          description: 'Of the market''s yearly return: 0.04 for a standard deviation of 20%. Symbol: var(r_m). Unit: a plain
            number.'
        market_return:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market return
          description: 'The expected return on the market. Symbol: E(r_m). Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless interest rate. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        strike:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Strike
          description: 'What is deducted from the price before tax, next year. Symbol: K. Unit: money, in any one currency
            and scale. Give strike and volatility together or not at all.'
        volatility:
          type: number
          maximum: 2
          minimum: 0.0001
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of the log price. Symbol: sigma. Unit: a decimal a year (0.08 is 8%). Give
            strike and volatility together or not at all.'
      required:
      - expected_price
      - market_covariance
      - market_variance
      - market_return
      - risk_free_rate
      title: PriceClaimRequest
      description: Next year's price of a product, and how it moves with the market.
      additionalProperties: false
      x-rules:
      - rule: together
        names:
        - strike
        - volatility
        defaults: {}
    PriceClaimResults:
      type: object
      properties:
        claim_value:
          type: number
          format: double
          x-unit: money
          title: Value of the claim
          description: 'Today''s value of one unit next year (eq. 2). Symbol: phi(P). Unit: money, in any one currency and
            scale.'
        output_beta:
          type: number
          format: double
          x-unit: number
          title: Output beta
          description: 'The beta of that claim (3). Symbol: beta_P. Unit: a plain number.'
        call_value:
          type:
          - number
          - 'null'
          format: double
          x-unit: money
          title: Value of the call
          description: 'Today''s value of the price above the strike (16). Unit: money, in any one currency and scale.'
        revenue_probability:
          type:
          - number
          - 'null'
          format: double
          x-unit: share
          title: Revenue probability
          description: 'The share of the claim''s value that lies above the strike. Symbol: N(z1). Unit: a decimal share (0.3
            is 30%).'
        deduction_probability:
          type:
          - number
          - 'null'
          format: double
          x-unit: share
          title: Deduction probability
          description: 'The risk-neutral chance that the price ends above the strike. Symbol: N(z2). Unit: a decimal share
            (0.3 is 30%).'
      required:
      - claim_value
      - output_beta
      - call_value
      - revenue_probability
      - deduction_probability
      title: PriceClaimResults
      description: The claim on the price; with a strike, also the call on it.
    PriceClaimSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/PriceClaimRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: PriceClaimSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    PriceClaimSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/PriceClaimResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: PriceClaimSensitivityAnswer
      description: Results and their slopes.
    PriceClaimSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/PriceClaimRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: PriceClaimSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    PriceClaimSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/PriceClaimPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: PriceClaimSweepAnswer
      description: The answers to many cases.
    PriceClaimTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/PriceClaimCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: PriceClaimTableAnswer
      description: The answer, and how the file was read.
    Problem:
      type: object
      properties:
        code:
          type: string
          title: Code
          description: The kind of error. Later releases may add codes.
        detail:
          type: string
          title: Detail
          description: What is wrong, in words.
        errors:
          type: array
          items:
            $ref: '#/components/schemas/FieldError'
          title: Errors
          description: What is wrong, field by field.
        type:
          type: string
          title: Type
          description: Always `about:blank`; `code` tells errors apart.
        title:
          type: string
          title: Title
          description: The name of the HTTP status.
        status:
          type: integer
          title: Status
          description: The HTTP status.
        request_id:
          type: string
          title: Request id
          description: Finds this request in the service's log.
      required:
      - code
      - detail
      - errors
      - type
      - title
      - status
      - request_id
      title: Problem
      description: An error, as RFC 9457 lays it out.
    ProjectAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/ProjectInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/ProjectResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: ProjectAnswer
      description: Results, with the evidence for them.
    ProjectBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/ProjectCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: ProjectBatch
      description: Many requests to one model.
      additionalProperties: false
    ProjectBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/ProjectCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: ProjectBatchAnswer
      description: The answers to many cases.
    ProjectCase:
      type: object
      properties:
        investment:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Investment
          description: 'Capital spending in each year, as a positive amount. Each tax deducts it on its own schedule. Unit:
            money, in any one currency and scale.'
        production:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: number
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Production
          description: 'The quantity sold in each year, in the unit that the prices are for. Unit: a plain number.'
        expected_prices:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Expected prices
          description: 'The mean price of a unit in each year, in that year''s money: a forecast, not a forward curve. Symbol:
            E(P_t). Unit: money, in any one currency and scale.'
        price_scale:
          type: number
          maximum: 1000000.0
          minimum: 0
          format: double
          x-unit: number
          default: 1.0
          title: Price scale
          description: 'Multiplies every expected price. Vary it to find the break-even price. Unit: a plain number.'
        operating_cost:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Operating cost
          description: 'Riskless costs in each year, closing down included, as positive amounts. Deducted at once. Unit: money,
            in any one currency and scale.'
        other_income:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Other income
          description: 'The owner''s riskless taxable income from elsewhere in each year, which every tax pools with the project''s.
            The results are then what the project adds. Unit: money, in any one currency and scale.'
        output_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Output beta
          description: 'The beta of a claim on next year''s output, before tax. Symbol: beta_P. Unit: a plain number.'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'The market''s expected return over the riskless rate. Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless interest rate. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        volatility:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of a year''s shock to the log of the price. At 0 it is certain. Symbol: sigma.
            Unit: a decimal a year (0.08 is 8%).'
        mean_reversion:
          type: number
          maximum: 10
          minimum: 0
          format: double
          x-unit: number
          default: 0.0
          title: Mean reversion
          description: 'How fast a price shock fades: 0.69 divided by its half-life in years. At 0 it lasts for ever. Symbol:
            kappa. Unit: a plain number.'
        royalty_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Royalty
          description: 'The share of revenue paid as a royalty, which every tax deducts. Unit: a decimal share (0.3 is 30%).'
        taxes:
          type: array
          items:
            $ref: '#/components/schemas/ProjectTax'
          minItems: 1
          maxItems: 10
          title: Taxes
          description: The taxes on profit, in the order in which they are worked out.
        paths:
          type: integer
          maximum: 1073741824
          minimum: 256
          x-unit: number
          default: 4096
          title: Paths
          description: 'How many price paths to simulate. More give a smaller standard error. Unless it is a power of 2, it
            may be rounded up by as much as a sixteenth. Unit: a plain number.'
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
          x-unit: number
          default: 0
          title: Seed
          description: 'Chooses the random draws. The same seed gives the same answer. Unit: a plain number.'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - investment
      - production
      - expected_prices
      - output_beta
      - market_premium
      - risk_free_rate
      - volatility
      - taxes
      title: ProjectCase
      description: A project without debt, year by year. Lists run from year 0, today, and have one length.
      additionalProperties: false
    ProjectCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/ProjectCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: ProjectCaseAnswer
      description: One case's results, or its error.
    ProjectCaseResults:
      type: object
      properties:
        before_tax_npv:
          type: number
          format: double
          x-unit: money
          title: NPV before tax
          description: 'The project''s value to owner and government together. Unit: money, in any one currency and scale.'
        government_value:
          type: number
          format: double
          x-unit: money
          title: Government's value
          description: 'The value of the royalty and taxes, less refunds. Unit: money, in any one currency and scale.'
        after_tax_npv:
          type: number
          format: double
          x-unit: money
          title: NPV after tax
          description: 'The project''s value to its owner. Unit: money, in any one currency and scale.'
        standard_error:
          type: number
          format: double
          x-unit: money
          title: Standard error
          description: 'The sampling error of the NPV after tax, the government''s value and the cost of loss rules. Unit:
            money, in any one currency and scale.'
        after_tax_npv_full_offset:
          type: number
          format: double
          x-unit: money
          title: NPV after tax, losses refunded
          description: 'The owner''s value if every tax refunded losses at once. It is exact. Unit: money, in any one currency
            and scale.'
        loss_offset_cost:
          type: number
          format: double
          x-unit: money
          title: Cost of the loss rules
          description: 'What the owner loses for want of those refunds. Unit: money, in any one currency and scale.'
        government_take:
          type:
          - number
          - 'null'
          format: double
          x-unit: share
          title: Government take
          description: 'The government''s share of the NPV before tax; null unless that is positive. Unit: a decimal share
            (0.3 is 30%).'
        before_tax_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Beta before tax
          description: 'Of the flows before tax after year 0. Unit: a plain number.'
        asset_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Beta after tax
          description: 'Of the owner''s flows after year 0, without debt; null if their value is near zero. Unit: a plain
            number.'
        asset_beta_standard_error:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Standard error of beta
          description: 'The sampling error of that beta. Unit: a plain number.'
        government_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Government's beta
          description: 'Of the royalty and taxes after year 0; null if their value is near zero. Unit: a plain number.'
        implied_discount_rate:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Implied discount rate
          description: 'The one rate that takes the expected flows after tax to the NPV after tax. Unit: a decimal a year
            (0.08 is 8%).'
        years:
          type: array
          items:
            $ref: '#/components/schemas/ProjectYear'
          title: Years
          description: The expected cash flows, with no adjustment for risk. Needs full detail.
        tax_years:
          type: array
          items:
            $ref: '#/components/schemas/ProjectTaxYear'
          title: Taxes by year
          description: Each tax's expected ledger, one tax after another. Needs full detail.
      required:
      - before_tax_npv
      - government_value
      - after_tax_npv
      - standard_error
      - after_tax_npv_full_offset
      - loss_offset_cost
      - government_take
      - before_tax_beta
      - asset_beta
      - asset_beta_standard_error
      - government_beta
      - implied_discount_rate
      title: ProjectCaseResults
      description: Value and risk, and how they divide between the owner and the government. Values include year 0.
    ProjectGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/ProjectRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: ProjectGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    ProjectInputs:
      title: ProjectInputs
      description: A ProjectRequest as it was understood, with defaults filled in.
      type: object
      properties:
        investment:
          type: array
          items:
            type: number
            format: double
        production:
          type: array
          items:
            type: number
            format: double
        expected_prices:
          type: array
          items:
            type: number
            format: double
        price_scale:
          type: number
          format: double
        operating_cost:
          type: array
          items:
            type: number
            format: double
        other_income:
          type: array
          items:
            type: number
            format: double
        output_beta:
          type: number
          format: double
        market_premium:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        volatility:
          type: number
          format: double
        mean_reversion:
          type: number
          format: double
        royalty_rate:
          type: number
          format: double
        taxes:
          type: array
          items:
            $ref: '#/components/schemas/ProjectTaxInputs'
        paths:
          type: integer
        seed:
          type: integer
    ProjectPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/ProjectCaseResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: ProjectPointAnswer
      description: One case's results, or its error.
    ProjectRequest:
      type: object
      properties:
        investment:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Investment
          description: 'Capital spending in each year, as a positive amount. Each tax deducts it on its own schedule. Unit:
            money, in any one currency and scale.'
        production:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: number
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Production
          description: 'The quantity sold in each year, in the unit that the prices are for. Unit: a plain number.'
        expected_prices:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Expected prices
          description: 'The mean price of a unit in each year, in that year''s money: a forecast, not a forward curve. Symbol:
            E(P_t). Unit: money, in any one currency and scale.'
        price_scale:
          type: number
          maximum: 1000000.0
          minimum: 0
          format: double
          x-unit: number
          default: 1.0
          title: Price scale
          description: 'Multiplies every expected price. Vary it to find the break-even price. Unit: a plain number.'
        operating_cost:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: 0
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Operating cost
          description: 'Riskless costs in each year, closing down included, as positive amounts. Deducted at once. Unit: money,
            in any one currency and scale.'
        other_income:
          type: array
          items:
            type: number
            maximum: 1.0e+18
            minimum: -1.0e+18
            format: double
            x-unit: money
          minItems: 1
          x-limit: years
          x-first-year: 0
          title: Other income
          description: 'The owner''s riskless taxable income from elsewhere in each year, which every tax pools with the project''s.
            The results are then what the project adds. Unit: money, in any one currency and scale.'
        output_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Output beta
          description: 'The beta of a claim on next year''s output, before tax. Symbol: beta_P. Unit: a plain number.'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'The market''s expected return over the riskless rate. Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless interest rate. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        volatility:
          type: number
          maximum: 2
          minimum: 0
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of a year''s shock to the log of the price. At 0 it is certain. Symbol: sigma.
            Unit: a decimal a year (0.08 is 8%).'
        mean_reversion:
          type: number
          maximum: 10
          minimum: 0
          format: double
          x-unit: number
          default: 0.0
          title: Mean reversion
          description: 'How fast a price shock fades: 0.69 divided by its half-life in years. At 0 it lasts for ever. Symbol:
            kappa. Unit: a plain number.'
        royalty_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Royalty
          description: 'The share of revenue paid as a royalty, which every tax deducts. Unit: a decimal share (0.3 is 30%).'
        taxes:
          type: array
          items:
            $ref: '#/components/schemas/ProjectTax'
          minItems: 1
          maxItems: 10
          title: Taxes
          description: The taxes on profit, in the order in which they are worked out.
        paths:
          type: integer
          maximum: 1073741824
          minimum: 256
          x-unit: number
          default: 4096
          title: Paths
          description: 'How many price paths to simulate. More give a smaller standard error. Unless it is a power of 2, it
            may be rounded up by as much as a sixteenth. Unit: a plain number.'
        seed:
          type: integer
          maximum: 2147483647
          minimum: 0
          x-unit: number
          default: 0
          title: Seed
          description: 'Chooses the random draws. The same seed gives the same answer. Unit: a plain number.'
      required:
      - investment
      - production
      - expected_prices
      - output_beta
      - market_premium
      - risk_free_rate
      - volatility
      - taxes
      title: ProjectRequest
      description: A project without debt, year by year. Lists run from year 0, today, and have one length.
      additionalProperties: false
    ProjectResults:
      type: object
      properties:
        before_tax_npv:
          type: number
          format: double
          x-unit: money
          title: NPV before tax
          description: 'The project''s value to owner and government together. Unit: money, in any one currency and scale.'
        government_value:
          type: number
          format: double
          x-unit: money
          title: Government's value
          description: 'The value of the royalty and taxes, less refunds. Unit: money, in any one currency and scale.'
        after_tax_npv:
          type: number
          format: double
          x-unit: money
          title: NPV after tax
          description: 'The project''s value to its owner. Unit: money, in any one currency and scale.'
        standard_error:
          type: number
          format: double
          x-unit: money
          title: Standard error
          description: 'The sampling error of the NPV after tax, the government''s value and the cost of loss rules. Unit:
            money, in any one currency and scale.'
        after_tax_npv_full_offset:
          type: number
          format: double
          x-unit: money
          title: NPV after tax, losses refunded
          description: 'The owner''s value if every tax refunded losses at once. It is exact. Unit: money, in any one currency
            and scale.'
        loss_offset_cost:
          type: number
          format: double
          x-unit: money
          title: Cost of the loss rules
          description: 'What the owner loses for want of those refunds. Unit: money, in any one currency and scale.'
        government_take:
          type:
          - number
          - 'null'
          format: double
          x-unit: share
          title: Government take
          description: 'The government''s share of the NPV before tax; null unless that is positive. Unit: a decimal share
            (0.3 is 30%).'
        before_tax_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Beta before tax
          description: 'Of the flows before tax after year 0. Unit: a plain number.'
        asset_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Beta after tax
          description: 'Of the owner''s flows after year 0, without debt; null if their value is near zero. Unit: a plain
            number.'
        asset_beta_standard_error:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Standard error of beta
          description: 'The sampling error of that beta. Unit: a plain number.'
        government_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Government's beta
          description: 'Of the royalty and taxes after year 0; null if their value is near zero. Unit: a plain number.'
        implied_discount_rate:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Implied discount rate
          description: 'The one rate that takes the expected flows after tax to the NPV after tax. Unit: a decimal a year
            (0.08 is 8%).'
        years:
          type: array
          items:
            $ref: '#/components/schemas/ProjectYear'
          title: Years
          description: The expected cash flows, with no adjustment for risk.
        tax_years:
          type: array
          items:
            $ref: '#/components/schemas/ProjectTaxYear'
          title: Taxes by year
          description: Each tax's expected ledger, one tax after another.
      required:
      - before_tax_npv
      - government_value
      - after_tax_npv
      - standard_error
      - after_tax_npv_full_offset
      - loss_offset_cost
      - government_take
      - before_tax_beta
      - asset_beta
      - asset_beta_standard_error
      - government_beta
      - implied_discount_rate
      - years
      - tax_years
      title: ProjectResults
      description: Value and risk, and how they divide between the owner and the government. Values include year 0.
    ProjectSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/ProjectRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: ProjectSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    ProjectSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/ProjectResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: ProjectSensitivityAnswer
      description: Results and their slopes.
    ProjectSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/ProjectRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: ProjectSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    ProjectSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/ProjectPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: ProjectSweepAnswer
      description: The answers to many cases.
    ProjectTax:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
          title: Name
          description: What the tax is called in the results, and in a later tax's deducts.
        rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Rate
          description: 'The share of taxable income that the tax takes. Unit: a decimal share (0.3 is 30%).'
        deductions:
          type: array
          items:
            type: number
            maximum: 3
            minimum: 0
            format: double
            x-unit: share
          minItems: 1
          title: Deductions
          description: 'The shares of an investment deducted in its own year and in each year after: [1] is expensing, and
            a sum above 1 is an uplift. What would fall after the last year falls in it. Unit: a decimal share (0.3 is 30%).'
        loss_offset:
          type: string
          enum:
          - refund
          - carry_forward
          - none
          title: Loss offset
          description: 'What becomes of a year''s tax loss: `refund` pays out its tax value at once, `carry_forward` sets
            it against the income of other years, and `none` gives no relief for it.'
        carry_forward_years:
          type: integer
          maximum: 10000
          minimum: 0
          x-unit: years
          title: Years carried forward
          description: 'For how many later years a loss can be used. Left out, it never expires. Unit: years. Used only when
            loss_offset is carry_forward.'
        carry_forward_interest:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Interest on losses
          description: 'The rate at which an unused loss grows while it is carried forward. Unit: a decimal a year (0.08 is
            8%). Used only when loss_offset is carry_forward. Default: 0.0.'
        carry_back_years:
          type: integer
          maximum: 10000
          minimum: 0
          x-unit: years
          title: Years carried back
          description: 'How many earlier years, from year 0 on, a loss can reclaim tax from before it goes on. Unit: years.
            Used only when loss_offset is carry_forward. Default: 0.'
        loss_cap:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Cap on losses
          description: 'The share of a year''s income that losses from other years may offset. Unit: a decimal share (0.3
            is 30%). Used only when loss_offset is carry_forward. Default: 1.0.'
        opening_loss:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Opening loss
          description: 'Unused losses brought into year 0, with interest so far. They expire as a loss of year -1. Unit: money,
            in any one currency and scale. Used only when loss_offset is carry_forward. Default: 0.0.'
        refund_at_end:
          type: boolean
          title: Refund at the end
          description: 'Whether the tax value of losses still unused in the last year is paid out then. Used only when loss_offset
            is carry_forward. Default: False.'
        deducts:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 10
          default: []
          title: Deducts
          description: The names of earlier taxes whose payments come off this tax's base, and whose refunds add to it.
      required:
      - name
      - rate
      - deductions
      - loss_offset
      title: ProjectTax
      description: 'One tax on profit: revenue less royalty, operating cost and the deductions for investment.'
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - carry_forward_years
        - carry_forward_interest
        - carry_back_years
        - loss_cap
        - opening_loss
        - refund_at_end
        when:
        - loss_offset:
          - carry_forward
        required: false
        defaults:
          carry_forward_interest: 0.0
          carry_back_years: 0
          loss_cap: 1.0
          opening_loss: 0.0
          refund_at_end: false
    ProjectTaxInputs:
      title: ProjectTaxInputs
      description: A ProjectTax as it was understood, with defaults filled in.
      type: object
      properties:
        name:
          type: string
        rate:
          type: number
          format: double
        deductions:
          type: array
          items:
            type: number
            format: double
        loss_offset:
          type: string
        carry_forward_years:
          type: integer
        carry_forward_interest:
          type: number
          format: double
        carry_back_years:
          type: integer
        loss_cap:
          type: number
          format: double
        opening_loss:
          type: number
          format: double
        refund_at_end:
          type: boolean
        deducts:
          type: array
          items:
            type: string
    ProjectTaxYear:
      type: object
      properties:
        year:
          type: integer
          x-unit: years
          title: Year
          description: '0 is today. Unit: years.'
        name:
          type: string
          title: Name
          description: The tax's name.
        tax:
          type: number
          format: double
          x-unit: money
          title: Tax
          description: 'The payment, or a refund if negative. With other income, what the project adds. Unit: money, in any
            one currency and scale.'
        loss_carried:
          type: number
          format: double
          x-unit: money
          title: Loss carried
          description: 'Unused losses that go into the next year. With other income, what the project adds. Unit: money, in
            any one currency and scale.'
        paying_probability:
          type: number
          format: double
          x-unit: share
          title: Chance of paying
          description: 'The chance that the owner pays any of this tax. Unit: a decimal share (0.3 is 30%).'
      required:
      - year
      - name
      - tax
      - loss_carried
      - paying_probability
      title: ProjectTaxYear
      description: What is expected of one tax in one year.
    ProjectYear:
      type: object
      properties:
        year:
          type: integer
          x-unit: years
          title: Year
          description: '0 is today. Unit: years.'
        revenue:
          type: number
          format: double
          x-unit: money
          title: Revenue
          description: 'Production at the expected price. Unit: money, in any one currency and scale.'
        before_tax_cash_flow:
          type: number
          format: double
          x-unit: money
          title: Cash flow before tax
          description: 'Revenue less operating cost and investment. Unit: money, in any one currency and scale.'
        royalty:
          type: number
          format: double
          x-unit: money
          title: Royalty
          description: 'The royalty on that revenue. Unit: money, in any one currency and scale.'
        after_tax_cash_flow:
          type: number
          format: double
          x-unit: money
          title: Cash flow after tax
          description: 'What is left after the royalty and all taxes. Unit: money, in any one currency and scale.'
      required:
      - year
      - revenue
      - before_tax_cash_flow
      - royalty
      - after_tax_cash_flow
      title: ProjectYear
      description: What is expected in one year.
    RentTaxAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/RentTaxInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/RentTaxResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: RentTaxAnswer
      description: Results, with the evidence for them.
    RentTaxBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/RentTaxCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: RentTaxBatch
      description: Many requests to one model.
      additionalProperties: false
    RentTaxBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/RentTaxCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: RentTaxBatchAnswer
      description: The answers to many cases.
    RentTaxCase:
      type: object
      properties:
        output_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Output beta
          description: 'The beta of a claim on the output, before tax. Symbol: beta_P. Unit: a plain number.'
        revenue_to_cost:
          type: number
          maximum: 1000000.0
          exclusiveMinimum: 1
          format: double
          x-unit: number
          title: Revenue to cost
          description: 'The value of revenue over that of operating costs. Without it there are no such costs. Unit: a plain
            number.'
        cost_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Cost beta
          description: 'The beta of a claim on the input that is bought. Symbol: beta_W. Unit: a plain number. Used only when
            revenue_to_cost is given. Default: 0.0.'
        debt_share:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Debt share
          description: 'The share of the financing need that is borrowed. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r_f. Unit: a decimal a year (0.08 is 8%).'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'Over the riskless rate; gives the cost of equity. Unit: a decimal a year (0.08 is 8%).'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Tax rate
          description: 'The rate of the income tax. Symbol: t. Unit: a decimal share (0.3 is 30%).'
        deduction_now:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction now
          description: 'The share of an investment deducted in its own year. Symbol: a. Unit: a decimal share (0.3 is 30%).
            Give deduction_now and deduction_later together or not at all. Default, when all are left out: 0.0.'
        deduction_later:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction later
          description: 'The share deducted in later years, valued at year 1: see allowance. Symbol: c. Unit: a decimal share
            (0.3 is 30%). Give deduction_now and deduction_later together or not at all. Default, when all are left out: 1.0.'
        special_tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Special tax rate
          description: 'Levied beside the income tax, not after. Symbol: tau. Unit: a decimal share (0.3 is 30%).'
        special_deduction_now:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Special deduction now
          description: 'The share deducted from the special tax''s base at once, uplift included. Symbol: b. Unit: a decimal
            share (0.3 is 30%). Give special_deduction_now and special_deduction_later together or not at all. Default, when
            all are left out: 0.0.'
        special_deduction_later:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Special deduction later
          description: 'The share deducted from it in later years, valued at year 1. Symbol: d. Unit: a decimal share (0.3
            is 30%). Give special_deduction_now and special_deduction_later together or not at all. Default, when all are
            left out: 1.0.'
        tax_position:
          type: string
          enum:
          - certain
          - deferred
          - uncertain
          default: certain
          title: Tax position
          description: '`certain`: tax is paid in both years (cases 1 to 3). `deferred`: only next year (case 4). `uncertain`:
            only next year, and only on a profit (case 5).'
        volatility:
          type: number
          maximum: 2
          minimum: 0.0001
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of the log price, from which the four probabilities are solved. Symbol: sigma.
            Unit: a decimal a year (0.08 is 8%). Used only when tax_position is uncertain. Give exactly one of volatility
            and revenue_probability.'
        revenue_probability:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Revenue probability
          description: 'The share of the margin''s value on which the income tax is paid. Symbol: N(x1). Unit: a decimal share
            (0.3 is 30%). Used only when tax_position is uncertain. Give exactly one of volatility and revenue_probability.
            Give revenue_probability, deduction_probability, special_revenue_probability and special_deduction_probability
            together or not at all.'
        deduction_probability:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Deduction probability
          description: 'The risk-neutral chance of paying the income tax. Symbol: N(x2). Unit: a decimal share (0.3 is 30%).
            Used only when tax_position is uncertain. Give revenue_probability, deduction_probability, special_revenue_probability
            and special_deduction_probability together or not at all.'
        special_revenue_probability:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Special revenue probability
          description: 'The share of the margin''s value on which the special tax is paid. Symbol: N(x3). Unit: a decimal
            share (0.3 is 30%). Used only when tax_position is uncertain. Give revenue_probability, deduction_probability,
            special_revenue_probability and special_deduction_probability together or not at all.'
        special_deduction_probability:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Special deduction probability
          description: 'The risk-neutral chance of paying the special tax. Symbol: N(x4). Unit: a decimal share (0.3 is 30%).
            Used only when tax_position is uncertain. Give revenue_probability, deduction_probability, special_revenue_probability
            and special_deduction_probability together or not at all.'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - output_beta
      - risk_free_rate
      title: RentTaxCase
      description: An investment now, with output next year, under an income tax and a special tax on rent.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - cost_beta
        when:
        - revenue_to_cost: true
        required: false
        defaults:
          cost_beta: 0.0
      - rule: together
        names:
        - deduction_now
        - deduction_later
        defaults:
          deduction_now: 0.0
          deduction_later: 1.0
      - rule: together
        names:
        - special_deduction_now
        - special_deduction_later
        defaults:
          special_deduction_now: 0.0
          special_deduction_later: 1.0
      - rule: only
        names:
        - volatility
        - revenue_probability
        - deduction_probability
        - special_revenue_probability
        - special_deduction_probability
        when:
        - tax_position:
          - uncertain
        required: false
        defaults: {}
      - rule: one_of
        names:
        - volatility
        - revenue_probability
        required: true
        defaults: {}
      - rule: together
        names:
        - revenue_probability
        - deduction_probability
        - special_revenue_probability
        - special_deduction_probability
        defaults: {}
    RentTaxCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/RentTaxResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: RentTaxCaseAnswer
      description: One case's results, or its error.
    RentTaxGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/RentTaxRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: RentTaxGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    RentTaxInputs:
      title: RentTaxInputs
      description: A RentTaxRequest as it was understood, with defaults filled in.
      type: object
      properties:
        output_beta:
          type: number
          format: double
        revenue_to_cost:
          type: number
          format: double
        cost_beta:
          type: number
          format: double
        debt_share:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        market_premium:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        deduction_now:
          type: number
          format: double
        deduction_later:
          type: number
          format: double
        special_tax_rate:
          type: number
          format: double
        special_deduction_now:
          type: number
          format: double
        special_deduction_later:
          type: number
          format: double
        tax_position:
          type: string
        volatility:
          type: number
          format: double
        revenue_probability:
          type: number
          format: double
        deduction_probability:
          type: number
          format: double
        special_revenue_probability:
          type: number
          format: double
        special_deduction_probability:
          type: number
          format: double
    RentTaxPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/RentTaxResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: RentTaxPointAnswer
      description: One case's results, or its error.
    RentTaxRequest:
      type: object
      properties:
        output_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Output beta
          description: 'The beta of a claim on the output, before tax. Symbol: beta_P. Unit: a plain number.'
        revenue_to_cost:
          type: number
          maximum: 1000000.0
          exclusiveMinimum: 1
          format: double
          x-unit: number
          title: Revenue to cost
          description: 'The value of revenue over that of operating costs. Without it there are no such costs. Unit: a plain
            number.'
        cost_beta:
          type: number
          maximum: 20
          minimum: -20
          format: double
          x-unit: number
          title: Cost beta
          description: 'The beta of a claim on the input that is bought. Symbol: beta_W. Unit: a plain number. Used only when
            revenue_to_cost is given. Default: 0.0.'
        debt_share:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Debt share
          description: 'The share of the financing need that is borrowed. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r_f. Unit: a decimal a year (0.08 is 8%).'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'Over the riskless rate; gives the cost of equity. Unit: a decimal a year (0.08 is 8%).'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Tax rate
          description: 'The rate of the income tax. Symbol: t. Unit: a decimal share (0.3 is 30%).'
        deduction_now:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction now
          description: 'The share of an investment deducted in its own year. Symbol: a. Unit: a decimal share (0.3 is 30%).
            Give deduction_now and deduction_later together or not at all. Default, when all are left out: 0.0.'
        deduction_later:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction later
          description: 'The share deducted in later years, valued at year 1: see allowance. Symbol: c. Unit: a decimal share
            (0.3 is 30%). Give deduction_now and deduction_later together or not at all. Default, when all are left out: 1.0.'
        special_tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Special tax rate
          description: 'Levied beside the income tax, not after. Symbol: tau. Unit: a decimal share (0.3 is 30%).'
        special_deduction_now:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Special deduction now
          description: 'The share deducted from the special tax''s base at once, uplift included. Symbol: b. Unit: a decimal
            share (0.3 is 30%). Give special_deduction_now and special_deduction_later together or not at all. Default, when
            all are left out: 0.0.'
        special_deduction_later:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Special deduction later
          description: 'The share deducted from it in later years, valued at year 1. Symbol: d. Unit: a decimal share (0.3
            is 30%). Give special_deduction_now and special_deduction_later together or not at all. Default, when all are
            left out: 1.0.'
        tax_position:
          type: string
          enum:
          - certain
          - deferred
          - uncertain
          default: certain
          title: Tax position
          description: '`certain`: tax is paid in both years (cases 1 to 3). `deferred`: only next year (case 4). `uncertain`:
            only next year, and only on a profit (case 5).'
        volatility:
          type: number
          maximum: 2
          minimum: 0.0001
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of the log price, from which the four probabilities are solved. Symbol: sigma.
            Unit: a decimal a year (0.08 is 8%). Used only when tax_position is uncertain. Give exactly one of volatility
            and revenue_probability.'
        revenue_probability:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Revenue probability
          description: 'The share of the margin''s value on which the income tax is paid. Symbol: N(x1). Unit: a decimal share
            (0.3 is 30%). Used only when tax_position is uncertain. Give exactly one of volatility and revenue_probability.
            Give revenue_probability, deduction_probability, special_revenue_probability and special_deduction_probability
            together or not at all.'
        deduction_probability:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Deduction probability
          description: 'The risk-neutral chance of paying the income tax. Symbol: N(x2). Unit: a decimal share (0.3 is 30%).
            Used only when tax_position is uncertain. Give revenue_probability, deduction_probability, special_revenue_probability
            and special_deduction_probability together or not at all.'
        special_revenue_probability:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Special revenue probability
          description: 'The share of the margin''s value on which the special tax is paid. Symbol: N(x3). Unit: a decimal
            share (0.3 is 30%). Used only when tax_position is uncertain. Give revenue_probability, deduction_probability,
            special_revenue_probability and special_deduction_probability together or not at all.'
        special_deduction_probability:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          title: Special deduction probability
          description: 'The risk-neutral chance of paying the special tax. Symbol: N(x4). Unit: a decimal share (0.3 is 30%).
            Used only when tax_position is uncertain. Give revenue_probability, deduction_probability, special_revenue_probability
            and special_deduction_probability together or not at all.'
      required:
      - output_beta
      - risk_free_rate
      title: RentTaxRequest
      description: An investment now, with output next year, under an income tax and a special tax on rent.
      additionalProperties: false
      x-rules:
      - rule: only
        names:
        - cost_beta
        when:
        - revenue_to_cost: true
        required: false
        defaults:
          cost_beta: 0.0
      - rule: together
        names:
        - deduction_now
        - deduction_later
        defaults:
          deduction_now: 0.0
          deduction_later: 1.0
      - rule: together
        names:
        - special_deduction_now
        - special_deduction_later
        defaults:
          special_deduction_now: 0.0
          special_deduction_later: 1.0
      - rule: only
        names:
        - volatility
        - revenue_probability
        - deduction_probability
        - special_revenue_probability
        - special_deduction_probability
        when:
        - tax_position:
          - uncertain
        required: false
        defaults: {}
      - rule: one_of
        names:
        - volatility
        - revenue_probability
        required: true
        defaults: {}
      - rule: together
        names:
        - revenue_probability
        - deduction_probability
        - special_revenue_probability
        - special_deduction_probability
        defaults: {}
    RentTaxResults:
      type: object
      properties:
        required_productivity:
          type: number
          format: double
          x-unit: number
          title: Required productivity
          description: 'The value of the margin that a unit invested must yield (eqs. 10, 16, 27). Symbol: gamma. Unit: a
            plain number.'
        equity_beta:
          type: number
          format: double
          x-unit: number
          title: Equity beta
          description: 'After tax and debt (11, 17, 28). Symbol: beta_V. Unit: a plain number.'
        cost_of_equity:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Cost of equity
          description: 'The return for that beta. Unit: a decimal a year (0.08 is 8%).'
        equity_value:
          type: number
          format: double
          x-unit: number
          title: Equity per unit invested
          description: 'What shareholders put in (9, 15). Symbol: phi(V). Unit: a plain number.'
        implied_loan_rate:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Implied loan rate
          description: 'With a certain position, what the government pays on the relief that it defers. Unit: a decimal a
            year (0.08 is 8%).'
        revenue_probability:
          type: number
          format: double
          x-unit: share
          title: Revenue probability
          description: 'The share of the margin''s value on which the income tax is paid. Symbol: N(x1). Unit: a decimal share
            (0.3 is 30%).'
        deduction_probability:
          type: number
          format: double
          x-unit: share
          title: Deduction probability
          description: 'The risk-neutral chance of paying the income tax. Symbol: N(x2). Unit: a decimal share (0.3 is 30%).'
        special_revenue_probability:
          type: number
          format: double
          x-unit: share
          title: Special revenue probability
          description: 'The share of the margin''s value on which the special tax is paid. Symbol: N(x3). Unit: a decimal
            share (0.3 is 30%).'
        special_deduction_probability:
          type: number
          format: double
          x-unit: share
          title: Special deduction probability
          description: 'The risk-neutral chance of paying the special tax. Symbol: N(x4). Unit: a decimal share (0.3 is 30%).'
      required:
      - required_productivity
      - equity_beta
      - cost_of_equity
      - equity_value
      - implied_loan_rate
      - revenue_probability
      - deduction_probability
      - special_revenue_probability
      - special_deduction_probability
      title: RentTaxResults
      description: What the marginal investment must yield, and the risk that its shareholders bear.
    RentTaxSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/RentTaxRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: RentTaxSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    RentTaxSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/RentTaxResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: RentTaxSensitivityAnswer
      description: Results and their slopes.
    RentTaxSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/RentTaxRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: RentTaxSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    RentTaxSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/RentTaxPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: RentTaxSweepAnswer
      description: The answers to many cases.
    RentTaxTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/RentTaxCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: RentTaxTableAnswer
      description: The answer, and how the file was read.
    RiskyDebtAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/RiskyDebtInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/RiskyDebtResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: RiskyDebtAnswer
      description: Results, with the evidence for them.
    RiskyDebtBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/RiskyDebtCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: RiskyDebtBatch
      description: Many requests to one model.
      additionalProperties: false
    RiskyDebtBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/RiskyDebtCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: RiskyDebtBatchAnswer
      description: The answers to many cases.
    RiskyDebtCase:
      type: object
      properties:
        debt_yield:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Yield
          description: 'The promised yield. Symbol: Y_D. Unit: a decimal a year (0.08 is 8%).'
        default_probability:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Default probability
          description: 'The real chance of default within the year. Symbol: 1 - p. Unit: a decimal share (0.3 is 30%).'
        recovery_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Recovery rate
          description: 'The share of principal and interest paid in default. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on riskless debt. Symbol: R_F. Unit: a decimal a year (0.08 is 8%).'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: T_C. Unit: a decimal share (0.3 is 30%).'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - debt_yield
      - default_probability
      - risk_free_rate
      - tax_rate
      title: RiskyDebtCase
      description: One-year debt, issued at par, that either pays in full or defaults.
      additionalProperties: false
    RiskyDebtCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/RiskyDebtResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: RiskyDebtCaseAnswer
      description: One case's results, or its error.
    RiskyDebtGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/RiskyDebtRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: RiskyDebtGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    RiskyDebtInputs:
      title: RiskyDebtInputs
      description: A RiskyDebtRequest as it was understood, with defaults filled in.
      type: object
      properties:
        debt_yield:
          type: number
          format: double
        default_probability:
          type: number
          format: double
        recovery_rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
    RiskyDebtPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/RiskyDebtResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: RiskyDebtPointAnswer
      description: One case's results, or its error.
    RiskyDebtRequest:
      type: object
      properties:
        debt_yield:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Yield
          description: 'The promised yield. Symbol: Y_D. Unit: a decimal a year (0.08 is 8%).'
        default_probability:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Default probability
          description: 'The real chance of default within the year. Symbol: 1 - p. Unit: a decimal share (0.3 is 30%).'
        recovery_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          default: 0.0
          title: Recovery rate
          description: 'The share of principal and interest paid in default. Unit: a decimal share (0.3 is 30%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The interest rate on riskless debt. Symbol: R_F. Unit: a decimal a year (0.08 is 8%).'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: T_C. Unit: a decimal share (0.3 is 30%).'
      required:
      - debt_yield
      - default_probability
      - risk_free_rate
      - tax_rate
      title: RiskyDebtRequest
      description: One-year debt, issued at par, that either pays in full or defaults.
      additionalProperties: false
    RiskyDebtResults:
      type: object
      properties:
        cost_of_debt:
          type: number
          format: double
          x-unit: rate
          title: Cost of debt
          description: 'Lenders'' expected return: the other models'' input. Symbol: R_D. Unit: a decimal a year (0.08 is
            8%).'
        tax_saving_value:
          type: number
          format: double
          x-unit: share
          title: Value of the tax saving
          description: 'Per unit of debt, if an insolvent firm pays no tax (eq. 10). Symbol: PVTS_BM. Unit: a decimal share
            (0.3 is 30%).'
        tax_saving_value_sick:
          type: number
          format: double
          x-unit: share
          title: Value of the tax saving, by Sick
          description: 'Per unit of debt, if debt written off is taxed (11). Symbol: PVTS_S. Unit: a decimal share (0.3 is
            30%).'
      required:
      - cost_of_debt
      - tax_saving_value
      - tax_saving_value_sick
      title: RiskyDebtResults
      description: The debt's expected return, and the value of its tax saving.
    RiskyDebtSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/RiskyDebtRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: RiskyDebtSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    RiskyDebtSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/RiskyDebtResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: RiskyDebtSensitivityAnswer
      description: Results and their slopes.
    RiskyDebtSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/RiskyDebtRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: RiskyDebtSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    RiskyDebtSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/RiskyDebtPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: RiskyDebtSweepAnswer
      description: The answers to many cases.
    RiskyDebtTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/RiskyDebtCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: RiskyDebtTableAnswer
      description: The answer, and how the file was read.
    SimulationReport:
      type: object
      properties:
        method:
          type: string
          title: Method
          description: The sampling method.
        paths:
          type: integer
          title: Paths
          description: The number of paths simulated.
        seed:
          type: integer
          title: Seed
          description: The seed. The same request gives the same answer.
      required:
      - method
      - paths
      - seed
      title: SimulationReport
      description: How the random numbers were drawn.
    SolverReport:
      type: object
      properties:
        unknown:
          type: string
          title: Unknown
          description: What was solved for.
        method:
          type: string
          title: Method
          description: How it was solved.
        converged:
          type: boolean
          title: Converged
          description: Whether the residual is within the tolerance.
        iterations:
          type: integer
          title: Iterations
          description: Steps taken after the first trial.
        residual:
          type: number
          format: double
          title: Residual
          description: How far the equation is from holding at the solution.
        tolerance:
          type: number
          format: double
          title: Tolerance
          description: The largest residual that counts as a solution.
        bracket_low:
          type: number
          format: double
          title: Bracket, low end
          description: The lower end of the range searched.
        bracket_high:
          type: number
          format: double
          title: Bracket, high end
          description: The upper end of the range searched.
        candidates:
          type: integer
          title: Candidates
          description: In a search for an optimum, how many points were compared.
      required:
      - unknown
      - method
      - converged
      - iterations
      - residual
      - tolerance
      - bracket_low
      - bracket_high
      title: SolverReport
      description: A solver's own account of one search.
    TaxClaimAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        inputs:
          $ref: '#/components/schemas/TaxClaimInputs'
          title: Inputs
          description: The request as understood. Posting it back gives the same answer.
        results:
          $ref: '#/components/schemas/TaxClaimResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
      required:
      - model
      - version
      - inputs
      - results
      - diagnostics
      title: TaxClaimAnswer
      description: Results, with the evidence for them.
    TaxClaimBatch:
      type: object
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/TaxClaimCase'
          x-limit: cases
          title: Cases
          description: The requests.
      required:
      - cases
      title: TaxClaimBatch
      description: Many requests to one model.
      additionalProperties: false
    TaxClaimBatchAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/TaxClaimCaseAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: TaxClaimBatchAnswer
      description: The answers to many cases.
    TaxClaimCase:
      type: object
      properties:
        ebit:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: EBIT
          description: 'Next year''s expected earnings before interest and tax. Symbol: X. Unit: money, in any one currency
            and scale.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: tau. Unit: a decimal share (0.3 is 30%).'
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt. Symbol: k. Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s debt, which is riskless. Symbol: D. Unit: money, in any one currency and scale. Give exactly
            one of debt and debt_to_value.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L*. Unit: a decimal share (0.3 is 30%). Give
            exactly one of debt and debt_to_value.'
        retention_ratio:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          default: 0.0
          title: Retention ratio
          description: 'The share of operating profit after tax that is reinvested. Symbol: b. Unit: a decimal share (0.3
            is 30%).'
        return_on_investment:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Return on investment
          description: 'The average return after tax on what is retained. Needed with retention. Symbol: irr. Unit: a decimal
            a year (0.08 is 8%).'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'Over the riskless rate. With it, betas are given. Symbol: p. Unit: a decimal a year (0.08 is 8%).'
        id:
          type: string
          title: Id
          description: Your own name for the case, echoed as text.
      required:
      - ebit
      - tax_rate
      - unlevered_rate
      - risk_free_rate
      - debt_policy
      title: TaxClaimCase
      description: A firm in steady growth, with its debt as an amount or as a ratio. Debt grows with the firm.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - debt
        - debt_to_value
        required: true
        defaults: {}
    TaxClaimCaseAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/TaxClaimResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      title: TaxClaimCaseAnswer
      description: One case's results, or its error.
    TaxClaimGoalSeek:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/TaxClaimRequest'
          title: Base
          description: The request to start from.
        vary:
          type: string
          minLength: 1
          maxLength: 200
          title: Vary
          description: The input to solve for, as a dotted path. The search starts from its value in base.
        result:
          type: string
          minLength: 1
          maxLength: 200
          title: Result
          description: The name of the result to steer.
        target:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Target
          description: The value that the result should take.
        low:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: Low
          description: The least value to try. By default the input's own lower bound.
        high:
          type: number
          maximum: 1.0e+300
          minimum: -1.0e+300
          format: double
          title: High
          description: The greatest value to try. By default the input's own upper bound.
      required:
      - base
      - vary
      - result
      - target
      title: TaxClaimGoalSeek
      description: One request, an input to vary, and the value that a result should take.
      additionalProperties: false
    TaxClaimInputs:
      title: TaxClaimInputs
      description: A TaxClaimRequest as it was understood, with defaults filled in.
      type: object
      properties:
        ebit:
          type: number
          format: double
        tax_rate:
          type: number
          format: double
        unlevered_rate:
          type: number
          format: double
        risk_free_rate:
          type: number
          format: double
        debt_policy:
          type: string
        debt:
          type: number
          format: double
        debt_to_value:
          type: number
          format: double
        retention_ratio:
          type: number
          format: double
        return_on_investment:
          type: number
          format: double
        market_premium:
          type: number
          format: double
    TaxClaimPointAnswer:
      type: object
      properties:
        index:
          type: integer
          title: Index
          description: Its place in the request, from 0.
        id:
          type:
          - string
          - 'null'
          title: Id
          description: The id that it was sent with.
        results:
          anyOf:
          - $ref: '#/components/schemas/TaxClaimResults'
          - type: 'null'
          title: Results
          description: Null if the case failed.
        diagnostics:
          anyOf:
          - $ref: '#/components/schemas/CaseDiagnostics'
          - type: 'null'
          title: Diagnostics
          description: Null if the case failed.
        error:
          anyOf:
          - $ref: '#/components/schemas/CaseError'
          - type: 'null'
          title: Error
          description: Null unless the case failed.
        point:
          type: object
          additionalProperties:
            type: number
            format: double
          title: Point
          description: Each axis's value, by its field.
      required:
      - index
      - id
      - results
      - diagnostics
      - error
      - point
      title: TaxClaimPointAnswer
      description: One case's results, or its error.
    TaxClaimRequest:
      type: object
      properties:
        ebit:
          type: number
          maximum: 1.0e+18
          exclusiveMinimum: 0
          format: double
          x-unit: money
          title: EBIT
          description: 'Next year''s expected earnings before interest and tax. Symbol: X. Unit: money, in any one currency
            and scale.'
        tax_rate:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Tax rate
          description: 'The corporate tax rate. Symbol: tau. Unit: a decimal share (0.3 is 30%).'
        unlevered_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Unlevered rate
          description: 'The cost of capital without debt. Symbol: k. Unit: a decimal a year (0.08 is 8%).'
        risk_free_rate:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Riskless rate
          description: 'The riskless rate, which is also the cost of debt. Symbol: r. Unit: a decimal a year (0.08 is 8%).'
        debt_policy:
          type: string
          enum:
          - fixed_debt
          - constant_leverage
          - continuous_leverage
          title: Debt policy
          description: 'How debt follows value: `fixed_debt` plans its amounts ahead (Modigliani-Miller, Myers, Hamada), `constant_leverage`
            resets it to a share of value each year (Miles-Ezzell), and `continuous_leverage` keeps it there at all times
            (Harris-Pringle).'
        debt:
          type: number
          maximum: 1.0e+18
          minimum: 0
          format: double
          x-unit: money
          title: Debt
          description: 'Today''s debt, which is riskless. Symbol: D. Unit: money, in any one currency and scale. Give exactly
            one of debt and debt_to_value.'
        debt_to_value:
          type: number
          minimum: 0
          exclusiveMaximum: 1
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over debt plus equity, at market values. Symbol: L*. Unit: a decimal share (0.3 is 30%). Give
            exactly one of debt and debt_to_value.'
        retention_ratio:
          type: number
          maximum: 1
          minimum: 0
          format: double
          x-unit: share
          default: 0.0
          title: Retention ratio
          description: 'The share of operating profit after tax that is reinvested. Symbol: b. Unit: a decimal share (0.3
            is 30%).'
        return_on_investment:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          title: Return on investment
          description: 'The average return after tax on what is retained. Needed with retention. Symbol: irr. Unit: a decimal
            a year (0.08 is 8%).'
        market_premium:
          type: number
          maximum: 2
          exclusiveMinimum: -1
          format: double
          x-unit: rate
          x-interest: true
          title: Market premium
          description: 'Over the riskless rate. With it, betas are given. Symbol: p. Unit: a decimal a year (0.08 is 8%).'
      required:
      - ebit
      - tax_rate
      - unlevered_rate
      - risk_free_rate
      - debt_policy
      title: TaxClaimRequest
      description: A firm in steady growth, with its debt as an amount or as a ratio. Debt grows with the firm.
      additionalProperties: false
      x-rules:
      - rule: one_of
        names:
        - debt
        - debt_to_value
        required: true
        defaults: {}
    TaxClaimResults:
      type: object
      properties:
        before_tax_value:
          type: number
          format: double
          x-unit: money
          title: Value before tax
          description: 'The three claims together (eq. 28). Symbol: C. Unit: money, in any one currency and scale.'
        equity_value:
          type: number
          format: double
          x-unit: money
          title: Equity
          description: 'The shareholders'' claim. Symbol: E. Unit: money, in any one currency and scale.'
        debt:
          type: number
          format: double
          x-unit: money
          title: Debt
          description: 'The lenders'' claim. Symbol: D. Unit: money, in any one currency and scale.'
        government_value:
          type: number
          format: double
          x-unit: money
          title: Government's claim
          description: 'The value of all taxes to come (32, 33). Symbol: G. Unit: money, in any one currency and scale.'
        levered_value:
          type: number
          format: double
          x-unit: money
          title: Levered value
          description: 'Equity and debt together (1). Symbol: V^L. Unit: money, in any one currency and scale.'
        unlevered_value:
          type: number
          format: double
          x-unit: money
          title: Unlevered value
          description: 'The value after tax without debt (31). Symbol: V^U. Unit: money, in any one currency and scale.'
        unlevered_tax_value:
          type: number
          format: double
          x-unit: money
          title: Government's claim without debt
          description: 'The value of taxes on EBIT (12). Symbol: G^U. Unit: money, in any one currency and scale.'
        tax_shield_value:
          type: number
          format: double
          x-unit: money
          title: Tax shields
          description: 'The value of the tax saved on interest (18, 21). Symbol: TS. Unit: money, in any one currency and
            scale.'
        debt_to_value:
          type: number
          format: double
          x-unit: share
          title: Debt to value
          description: 'Debt over the levered value. Symbol: L*. Unit: a decimal share (0.3 is 30%).'
        debt_to_equity:
          type: number
          format: double
          x-unit: share
          title: Debt to equity
          description: 'Debt over equity. Symbol: L. Unit: a decimal share (0.3 is 30%).'
        wacc:
          type: number
          format: double
          x-unit: rate
          title: WACC
          description: 'The discount rate for the free cash flows (17, 20). Unit: a decimal a year (0.08 is 8%).'
        cost_of_equity:
          type: number
          format: double
          x-unit: rate
          title: Cost of equity
          description: 'Shareholders'' expected return (16, 19). Symbol: k^E. Unit: a decimal a year (0.08 is 8%).'
        government_cost_of_capital:
          type:
          - number
          - 'null'
          format: double
          x-unit: rate
          title: Government's cost of capital
          description: 'The discount rate for taxes (26, 27); null unless they have a value. Symbol: k^G. Unit: a decimal
            a year (0.08 is 8%).'
        equity_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Equity beta
          description: 'The beta behind the cost of equity. Symbol: beta^E. Unit: a plain number.'
        government_beta:
          type:
          - number
          - 'null'
          format: double
          x-unit: number
          title: Government's beta
          description: 'The beta of the tax payments. Symbol: beta^G. Unit: a plain number.'
        growth_rate:
          type: number
          format: double
          x-unit: rate
          title: Growth
          description: 'Retention times its return. Symbol: g. Unit: a decimal a year (0.08 is 8%).'
        net_investment:
          type: number
          format: double
          x-unit: money
          title: Net investment
          description: 'The profit retained next year. Symbol: NI. Unit: money, in any one currency and scale.'
        free_cash_flow:
          type: number
          format: double
          x-unit: money
          title: Free cash flow
          description: 'Next year''s, as if without debt (3). Symbol: FCF. Unit: money, in any one currency and scale.'
        before_tax_cash_flow:
          type: number
          format: double
          x-unit: money
          title: Cash flow before tax
          description: 'EBIT less net investment (5). Symbol: CFBT. Unit: money, in any one currency and scale.'
        flow_to_equity:
          type: number
          format: double
          x-unit: money
          title: Flow to equity
          description: 'Next year''s payout to shareholders (4). Symbol: FTE. Unit: money, in any one currency and scale.'
        flow_to_debt:
          type: number
          format: double
          x-unit: money
          title: Flow to debt
          description: 'Next year''s interest, less new borrowing. Symbol: FTD. Unit: money, in any one currency and scale.'
        flow_to_government:
          type: number
          format: double
          x-unit: money
          title: Flow to government
          description: 'Next year''s tax (6). Symbol: FTG. Unit: money, in any one currency and scale.'
        unlevered_flow_to_government:
          type: number
          format: double
          x-unit: money
          title: Flow to government without debt
          description: 'Next year''s tax on EBIT (7). Symbol: FTG^U. Unit: money, in any one currency and scale.'
      required:
      - before_tax_value
      - equity_value
      - debt
      - government_value
      - levered_value
      - unlevered_value
      - unlevered_tax_value
      - tax_shield_value
      - debt_to_value
      - debt_to_equity
      - wacc
      - cost_of_equity
      - government_cost_of_capital
      - equity_beta
      - government_beta
      - growth_rate
      - net_investment
      - free_cash_flow
      - before_tax_cash_flow
      - flow_to_equity
      - flow_to_debt
      - flow_to_government
      - unlevered_flow_to_government
      title: TaxClaimResults
      description: Next year's flows, the three claims on them, and the risk of each.
    TaxClaimSensitivity:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/TaxClaimRequest'
          title: Base
          description: The request to start from.
        fields:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          x-limit: items
          title: Fields
          description: 'The inputs to differentiate by, as dotted paths; a list''s name stands for its entries. Default: all.'
      required:
      - base
      title: TaxClaimSensitivity
      description: One request, to differentiate.
      additionalProperties: false
    TaxClaimSensitivityAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        results:
          $ref: '#/components/schemas/TaxClaimResults'
          title: Results
          description: The model's results.
        diagnostics:
          $ref: '#/components/schemas/Diagnostics'
          description: The evidence for them.
        sensitivities:
          type: array
          items:
            $ref: '#/components/schemas/Derivative'
          title: Sensitivities
          description: One for each numeric result and real-valued input.
      required:
      - model
      - version
      - results
      - diagnostics
      - sensitivities
      title: TaxClaimSensitivityAnswer
      description: Results and their slopes.
    TaxClaimSweep:
      type: object
      properties:
        base:
          $ref: '#/components/schemas/TaxClaimRequest'
          title: Base
          description: The request to start from.
        axes:
          type: array
          items:
            $ref: '#/components/schemas/Axis'
          minItems: 1
          maxItems: 3
          title: Axes
          description: The inputs to vary; the last varies fastest.
      required:
      - base
      - axes
      title: TaxClaimSweep
      description: One request, over a grid of values of up to three inputs.
      additionalProperties: false
    TaxClaimSweepAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/TaxClaimPointAnswer'
          title: Cases
          description: Every case, in order.
      required:
      - model
      - version
      - failed
      - cases
      title: TaxClaimSweepAnswer
      description: The answers to many cases.
    TaxClaimTableAnswer:
      type: object
      properties:
        model:
          type: string
          title: Model
          description: The model that answered.
        version:
          type: string
          title: Version
          description: The version of Aftertax that answered.
        failed:
          type: integer
          title: Failed
          description: How many cases have an error.
        cases:
          type: array
          items:
            $ref: '#/components/schemas/TaxClaimCaseAnswer'
          title: Cases
          description: Every case, in order.
        sheet:
          type:
          - string
          - 'null'
          title: Sheet
          description: The sheet that was read; null for a text file.
        columns:
          type: array
          items:
            $ref: '#/components/schemas/ColumnReading'
          title: Columns
          description: What each heading was read as.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Caution'
          title: Warnings
          description: About the file as a whole, and so about every case.
      required:
      - model
      - version
      - failed
      - cases
      - sheet
      - columns
      - warnings
      title: TaxClaimTableAnswer
      description: The answer, and how the file was read.
    TaxRegime:
      type: object
      properties:
        deduction_now:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction now
          description: 'The share of an investment deducted in its own year. Symbol: a. Unit: a decimal share (0.3 is 30%).
            Give deduction_now and deduction_later together or not at all. Default, when all are left out: 0.0.'
        deduction_later:
          type: number
          maximum: 3
          minimum: 0
          format: double
          x-unit: share
          title: Deduction later
          description: 'The share deducted in later years, valued at year 1: see allowance. Symbol: c. Unit: a decimal share
            (0.3 is 30%). Give deduction_now and deduction_later together or not at all. Default, when all are left out: 1.0.'
        scale_elasticity:
          type: number
          maximum: 1
          exclusiveMinimum: 0
          format: double
          x-unit: share
          default: 1.0
          title: Scale elasticity
          description: 'The rise in output from 1% more investment, in percent of it. At 1 the marginal project is taxed alone;
            the lower it is, the more other profit there is to deduct from. Symbol: alpha. Unit: a decimal share (0.3 is 30%).'
        volatility:
          type: number
          maximum: 2
          minimum: 0.0001
          format: double
          x-unit: rate
          title: Volatility
          description: 'The standard deviation of the log of next year''s price. Symbol: sigma. Unit: a decimal a year (0.08
            is 8%).'
      required:
      - volatility
      title: TaxRegime
      description: How a firm's investments are deducted, and how likely it is to lose those deductions.
      additionalProperties: false
      x-rules:
      - rule: together
        names:
        - deduction_now
        - deduction_later
        defaults:
          deduction_now: 0.0
          deduction_later: 1.0
    TaxRegimeInputs:
      title: TaxRegimeInputs
      description: A TaxRegime as it was understood, with defaults filled in.
      type: object
      properties:
        deduction_now:
          type: number
          format: double
        deduction_later:
          type: number
          format: double
        scale_elasticity:
          type: number
          format: double
        volatility:
          type: number
          format: double
  responses:
    BadRequest:
      description: 'A problem document: `malformed_body`.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Unauthorized:
      description: 'A problem document: `unauthorized`.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    TooLarge:
      description: 'A problem document: `too_large`.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    UnsupportedMediaType:
      description: 'A problem document: `unsupported_media_type`.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Refused:
      description: 'A problem document: `invalid_input`, `unbounded_value`, `debt_exceeds_value`, `no_solution`, `numerical_failure`.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    InternalError:
      description: 'A problem document: `internal_error`.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Unavailable:
      description: 'A problem document: `overloaded`, `not_ready`.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: Needed only where keys are configured.
    apiKey:
      type: apiKey
      in: header
      name: X-API-Key
      description: The same key.
  parameters:
    Format:
      name: format
      in: query
      description: 'The answer''s form. By default that of Accept, or else the kind sent: a typed client passes `json`.'
      schema:
        type: string
        enum:
        - json
        - csv
        - tsv
        - xlsx
    Sheet:
      name: sheet
      in: query
      description: The sheet to read. By default the one whose headings name inputs.
      schema:
        type: string
    Column:
      name: column
      in: query
      description: '`FIELD:HEADER` reads a heading as an input; `:HEADER` leaves it unread.'
      schema:
        type: array
        items:
          type: string
    DecimalMark:
      name: decimal_mark
      in: query
      description: Settles numbers such as 1,400, where the file does not.
      schema:
        type: string
        enum:
        - point
        - comma
    DateOrder:
      name: date_order
      in: query
      description: Settles dates such as 01/02/2024, where the file does not.
      schema:
        type: string
        enum:
        - day_first
        - month_first
    Encoding:
      name: encoding
      in: query
      description: A text file's encoding, where it has no byte order mark.
      schema:
        type: string
        enum:
        - utf-8
        - utf-16
        - cp1250
        - cp1254
        - cp1257
        - mac_roman
        - cp1252
        - cp1251
        - cp1253
        - cp1255
        - cp1256
        - cp874
        - cp932
        - gbk
        - cp949
        - cp950
    Detail:
      name: detail
      in: query
      description: In JSON, `results` leaves out solvers, checks and lists. By default `full`.
      schema:
        type: string
        enum:
        - full
        - results
    TemplateFormat:
      name: format
      in: query
      description: By default that of Accept, or else `csv`.
      schema:
        type: string
        enum:
        - csv
        - tsv
        - xlsx
  headers:
    FailedCases:
      description: How many cases have an error.
      schema:
        type: integer
