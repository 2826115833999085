"""Sensitivities against the analytic derivatives of Lund (2005), A17 to A33, and Lund (2003)."""

import pytest
from scipy.stats import norm

from tests.derivations import loss_offset
from tests.derivations.sampling import combine, each
from tests.support import answer

FIRM = {"output_beta": 1.2, "risk_free_rate": 0.05, "deduction_now": 0, "deduction_later": 1}
FIRMS = combine(
    [FIRM],
    [
        {"tax_rate": 0.3, "volatility": 0.3, "scale_elasticity": 0.8},
        {"tax_rate": 0.7, "volatility": 0.5, "scale_elasticity": 0.4, "deduction_later": 0.9},
        {"tax_rate": 0.1, "volatility": 0.05, "scale_elasticity": 0.95},
        {"tax_rate": 0.5, "volatility": 0.3, "scale_elasticity": 1},
    ],
)
ACCELERATED = combine(FIRMS, [{"deduction_now": 0.25, "deduction_later": 0.7}])
ASSETS = combine(
    [{"operating_rate": 0.12, "risk_free_rate": 0.05}],
    [{"tax_rate": 0.5, "debt_share": 0.5}, {"tax_rate": 0.34, "debt_share": 0}],
    each("depreciation_rate", 0.02, 0.2, 0.8),
)


def assert_derivatives(model, base, expected):
    rows = answer(f"{model}/sensitivity", {"base": base})["sensitivities"]
    got = {(row["result"], row["input"]): row["derivative"] for row in rows}
    assert {key: got[key] for key in expected} == pytest.approx(expected, rel=1e-6, abs=1e-9)


def by_input(result, firm, derivatives):
    """The paper differentiates by the later deduction's present value, and the service by the deduction."""
    scales = {"deduction_later": 1 + firm["risk_free_rate"]}
    return {(result, name): value / scales.get(name, 1) for name, value in derivatives.items()}


def symbols(firm):
    """t, a, c/(1+r), sigma, alpha and z2."""
    later = firm["deduction_later"] / (1 + firm["risk_free_rate"])
    z = loss_offset.derive(firm)["z2"]
    return firm["tax_rate"], firm["deduction_now"], later, firm["volatility"], firm["scale_elasticity"], z


def z_derivatives(firm):
    """A17 to A22."""
    t, a, c, sigma, alpha, z = symbols(firm)
    cost, kept = 1 - t * a - t * c * norm.cdf(z), 1 - t * norm.cdf(z + sigma)
    denominator = sigma + t * (c * norm.pdf(z) / cost - norm.pdf(z + sigma) / kept)
    numerators = {
        "volatility": -(z + sigma) + t * norm.pdf(z + sigma) / kept,
        "scale_elasticity": -1 / alpha,
        "tax_rate": -(a + c * norm.cdf(z)) / cost + norm.cdf(z + sigma) / kept,
        "deduction_now": -t / cost,
        "deduction_later": -t * norm.cdf(z) / cost - 1 / c,
    }
    return {name: numerator / denominator for name, numerator in numerators.items()}


@pytest.mark.parametrize("firm", FIRMS + ACCELERATED)
def test_z2_a17_to_a22(firm):
    assert_derivatives("loss-offset", firm, by_input("z2", firm, z_derivatives(firm)))


@pytest.mark.parametrize("firm", FIRMS)
def test_average_beta_a23_to_a26(firm):
    t, _, c, _, alpha, z = symbols(firm)
    dz, density, paying = z_derivatives(firm), norm.pdf(z), norm.cdf(z)
    scale = firm["output_beta"] / (1 - t * c * paying * (1 - alpha)) ** 2
    expected = {
        "tax_rate": scale * alpha * c * (-t * density * dz["tax_rate"] - paying),
        "scale_elasticity": -scale * t * c * (alpha * density * dz["scale_elasticity"] + (1 - t * c * paying) * paying),
        "volatility": -scale * alpha * t * c * density * dz["volatility"],
        "deduction_later": -scale * t * alpha * (c * density * dz["deduction_later"] + paying),
    }
    assert_derivatives("loss-offset", firm, by_input("average_beta", firm, expected))


@pytest.mark.parametrize("firm", FIRMS + ACCELERATED)
def test_required_productivity_a28_to_a33(firm):
    t, a, c, sigma, _, z = symbols(firm)
    cost, kept = 1 - t * a - t * c * norm.cdf(z), 1 - t * norm.cdf(z + sigma)
    through_z = t * (cost * norm.pdf(z + sigma) - c * kept * norm.pdf(z))
    direct = {
        "scale_elasticity": 0,
        "volatility": cost * t * norm.pdf(z + sigma),
        "tax_rate": norm.cdf(z + sigma) - a - c * norm.cdf(z),
        "deduction_now": -t * kept,
        "deduction_later": -t * norm.cdf(z) * kept,
    }
    expected = {name: (through_z * dz + direct[name]) / kept**2 for name, dz in z_derivatives(firm).items()}
    assert_derivatives("loss-offset", firm, by_input("required_productivity", firm, expected))


def asset_symbols(asset):
    """rho, r, t, eta and xi."""
    equity = 1 - asset["debt_share"]
    return asset["operating_rate"], asset["risk_free_rate"], asset["tax_rate"], equity, asset["depreciation_rate"]


@pytest.mark.parametrize("asset", ASSETS)
def test_depreciation_and_tax_13_20_24_26_27_28(asset):
    rho, r, t, eta, xi = asset_symbols(asset)
    expected = {
        ("required_return_before_tax", "depreciation_rate"): t * r * eta * (r - rho) / ((1 - t) * (xi + r) ** 2),
        ("required_return_after_tax", "depreciation_rate"): t * r * eta * (r - rho) / (xi + r) ** 2,
        ("cost_of_equity", "depreciation_rate"): t * r * (r - rho) / (xi + r) ** 2,
        ("required_return_before_tax", "tax_rate"): (xi + rho) * r * eta / ((xi + r) * (1 - t) ** 2),
        ("required_return_after_tax", "tax_rate"): -(xi + r * (1 - eta)) * (rho - r) / (xi + r),
        # The printed (28) lacks the last divisor.
        ("tax_wedge", "depreciation_rate"): t**2 * r * eta * (r - rho) / (1 - t) / (xi + r) ** 2,
    }
    assert_derivatives("depreciable-asset", asset, expected)


@pytest.mark.parametrize("asset", combine(ASSETS, each("tax_depreciation_rate", 0.2, 0.5)))
def test_separate_tax_depreciation_32_33(asset):
    (rho, r, t, eta, xi), nu = asset_symbols(asset), asset["tax_depreciation_rate"]
    expected = {
        ("required_return_before_tax", "depreciation_rate"): t * r * eta / ((1 - t) * (nu + r)),
        ("required_return_before_tax", "tax_depreciation_rate"): -r * eta * t * (rho + xi) / ((1 - t) * (nu + r) ** 2),
    }
    assert_derivatives("depreciable-asset", asset, expected)
