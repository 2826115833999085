"""No figure is ever on the screen for other inputs than those in the form."""

from playwright.sync_api import expect

from tests.serving import eventually

LATE = """{
    XMLHttpRequest.prototype.abort = () => {};
    const [answers, read] = [new Map(), new Set()];
    const { send } = XMLHttpRequest.prototype, { text } = Blob.prototype;
    XMLHttpRequest.prototype.send = function (body) {
        this.addEventListener("load", () => answers.set(body, this.response));
        send.call(this, body);
    };
    Blob.prototype.text = function () {
        return text.call(this).finally(() => setTimeout(() => read.add(this)));
    };
    window.hasDealtWith = body => read.has(answers.get(body));
}"""
"""An answer still arrives when it is called off. `hasDealtWith` says that the page has read it and had its turn."""


def hold(bench, pattern):
    """Requests to these addresses wait in the list until the test lets them go on."""
    held = []
    bench.page.route(pattern, lambda route: held.append(route))
    return held


def wait_for(bench, held, count):
    """Playwright hands over requests only during a call to the page."""
    eventually(lambda: bench.page.title() and len(held) >= count)


def release(bench, route):
    route.continue_()
    eventually(lambda: bench.page.evaluate("body => hasDealtWith(body)", route.request.post_data))


def test_old_figures_go_at_once_and_a_late_answer_never_shows(bench):
    bench.page.add_init_script(LATE)
    bench.open("discount-rate").charts()
    held = hold(bench, "**/v1/discount-rate")
    for count, text in enumerate(["10", "20", "30"], 1):
        bench.fill(tax_rate=text)
        assert bench.page.locator("data:visible, .plot:visible").count() == 0
        wait_for(bench, held, count)
    release(bench, held[0])
    bench.expect_phase("pending")
    release(bench, held[2])
    release(bench, held[1])
    bench.expect_answer_to({**bench.model.example, "tax_rate": 0.3})


def test_a_late_answer_does_not_replace_an_error(bench):
    bench.page.add_init_script(LATE)
    bench.open("discount-rate")
    held = hold(bench, "**/v1/discount-rate")
    bench.fill(tax_rate="10")
    wait_for(bench, held, 1)
    bench.fill(tax_rate="10x")
    release(bench, held[0])
    bench.expect_error("tax_rate", "This is not a number.")
    expect(bench.page.get_by_role("button", name="Copy", exact=True)).to_be_disabled()


def test_a_late_sweep_is_never_drawn(bench):
    bench.page.add_init_script(LATE)
    bench.open("discount-rate").charts()
    bench.card("Sensitivity grid")
    held = hold(bench, "**/sweep*")
    for count, text in enumerate(["10", "20"], 1):
        bench.fill(tax_rate=text)
        wait_for(bench, held, 2 * count)
    for route in reversed(held):
        release(bench, route)
    wacc = bench.ask({**bench.model.example, "tax_rate": 0.2})["results"]["wacc"]
    assert list(bench.rows("Sensitivity grid").values())[4][2] == wacc
    (chart,) = bench.charts()
    request = {**bench.model.example, "tax_rate": 0.2, "debt_to_value": chart["Debt to value"][0]}
    assert chart["WACC"][0] == bench.ask(request)["results"]["wacc"]


def test_without_the_service_there_are_no_figures(bench):
    bench.expected += ["ERR_FAILED", "502"]
    bench.open("risky-debt").charts()
    bench.page.route("**/v1/risky-debt", lambda route: route.abort(), times=1)
    bench.fill(tax_rate="10")
    expect(bench.results).to_contain_text("The service cannot be reached.")
    expect(bench.page.locator("data")).to_have_count(0)
    bench.page.route("**/v1/risky-debt", lambda route: route.fulfill(status=502, body="<h1>Bad</h1>"), times=1)
    bench.press("Try again")
    expect(bench.results).to_contain_text("status 502")
    bench.press("Try again")
    bench.expect_answer_to({**bench.model.example, "tax_rate": 0.1})


def test_a_full_queue_is_waited_out(bench):
    bench.expected.append("503")
    bench.open("risky-debt")
    busy = {"status": 503, "headers": {"Retry-After": "1"}}
    bench.page.route("**/v1/risky-debt", lambda route: route.fulfill(**busy), times=1)
    bench.fill(tax_rate="10")
    bench.expect_answer_to({**bench.model.example, "tax_rate": 0.1})
