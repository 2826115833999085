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
- name: price-claim
  description: What is next year's output worth today, and what is its beta?
- name: loss-offset
  description: How does a tax that does not refund losses change the beta of equity?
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
          description: 'This formula''s WACC less that of eq. 15, at the same unlevered rate. Unit: a decimal a year (0.08
            is 8%).'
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
