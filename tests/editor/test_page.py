"""The editor in Chromium, at 1280 px, as a user works it."""

import pytest
from support import run

from deepbeam.jobs import starter
from tools.editor import editor

TEXT = starter.beam_file("girder")
LOAD = '[name="demand.dead_load"]'


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "girder.toml"
    with editor(path) as address:
        yield address, path


@pytest.fixture
def path(served):
    served[1].write_text(TEXT, encoding="utf-8")
    return served[1]


@pytest.fixture(scope="module")
def window(chromium):
    """Chromium takes seconds to make a window, so the tests share one. Each has its own tab."""
    with chromium.new_context(viewport={"width": 1280, "height": 800}) as context:
        context.new_page()  # which keeps it open
        yield context


@pytest.fixture
def page(window, served, path):
    """It fails a test whose page has an error in a script, or asks anything of another host."""
    with window.new_page() as page:
        faults = []
        page.set_default_timeout(90_000)
        page.on("pageerror", lambda error: faults.append(error))
        own = (served[0].partition("?")[0], "data:", "blob:")
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        page.goto(served[0])
        assert verdict(page) == "PASS by aci318-19"
        yield page
        assert faults == []


def verdict(page):
    page.wait_for_selector("#steps:not(.stale)")
    return page.inner_text("#headline b")


def told(page, words):
    page.wait_for_selector(f"#message :text('{words}')")


def tab_to(page, selector, key="Tab"):
    for _ in range(200):
        if page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press(key)
    raise AssertionError(f"the keyboard does not reach {selector}")


def test_from_an_overloaded_girder_to_a_pdf_that_verify_accepts(page, path, tmp_path):
    load = 800
    while verdict(page).startswith("PASS"):
        page.fill(LOAD, f"{(load := load + 150)} kN")
    assert load == 1100 and run("check", path).exit_code == 0 and path.read_text("utf-8") == TEXT
    page.click("#design")
    told(page, "Designed by aci318-19")
    assert verdict(page) == "PASS by aci318-19"
    page.click("#save")
    told(page, "Saved girder.toml")
    saved = path.read_text("utf-8")
    assert '"1100 kN"' in saved and all(line.partition("# ")[2] in saved for line in TEXT.splitlines())
    assert run("check", path, "--strict").exit_code == 0
    with page.expect_download() as download:
        page.click("#download")
    download.value.save_as(pdf := tmp_path / download.value.suggested_filename)
    assert pdf.name == "girder.pdf" and run("verify", pdf).exit_code == 0
    assert page.evaluate(
        "['#form', '#output', 'html'].every((s) => (e = document.querySelector(s)).scrollWidth <= e.clientWidth)"
    )


def test_an_error_stands_beside_its_field_and_dims_the_last_result(page):
    page.fill(LOAD, "")
    page.fill(LOAD, "900")
    page.wait_for_selector(f"{LOAD}[aria-invalid=true] + .said :text('has no unit')")
    assert page.inner_text("#headline b") == "Not computed."
    assert (
        page.evaluate("[...document.querySelectorAll('.part')].map((e) => getComputedStyle(e).opacity)") == ["0.3"] * 4
    )
    page.fill(LOAD, "900 kN")
    assert verdict(page) == "PASS by aci318-19" and page.locator(".said p, .stale").count() == 0
    page.click("#text-tab")
    page.wait_for_selector("#text:enabled")
    assert page.input_value("#text") == TEXT.replace('"800 kN"', '"900 kN"')


@pytest.mark.parametrize("slow", ["check", "drawings", "steps"])
def test_a_slow_reply_is_never_shown_for_a_newer_beam(page, slow):
    held = []
    page.route(f"**/{slow}?*", lambda route: held.append(route))
    page.fill(LOAD, "700 kN")
    for newer in ("1300 kN", None):
        while not held:
            page.wait_for_timeout(20)
        if newer:
            page.fill(LOAD, newer)
        else:  # the old reply has come, and the new one has not
            assert page.locator(f"#{'verdict' if slow == 'check' else slow}.stale").count() == 1
            assert page.locator("#headline:not(.stale) .pass").count() == 0
        held.pop().continue_()
    assert verdict(page).startswith("FAIL by aci318-19, at ") and "1300 kN" in page.text_content("#steps")


def test_a_conflicting_save_is_refused_and_loses_neither_version(page, path):
    page.fill(LOAD, "900 kN")
    path.write_text(theirs := TEXT.replace("450 kN", "400 kN"), encoding="utf-8")
    page.keyboard.press("Control+s")
    told(page, "changed on disk")
    with page.expect_download() as download:
        page.click("text=Download my version")
    assert '"900 kN"' in download.value.path().read_text("utf-8") and path.read_text("utf-8") == theirs


def test_leaving_asks_only_if_there_are_unsaved_changes(page):
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    page.click(LOAD)
    page.reload()
    verdict(page)
    page.click(LOAD)
    page.keyboard.type("0")
    page.reload()
    assert asked == ["beforeunload"]


def test_by_keyboard_from_a_field_to_a_node_and_a_check(page):
    tab_to(page, LOAD)
    page.keyboard.type("1300 kN")
    assert verdict(page).startswith("FAIL by aci318-19, at ")
    for selector, words in (("path.node", "Check node A, back face"), ("#checks tr:nth-child(2) button", "Check tie")):
        tab_to(page, selector)
        page.keyboard.press("Enter")
        page.wait_for_selector(f".step.chosen:focus :text('{words}')")
        tab_to(page, "#trail button:last-child", "Shift+Tab")
        page.keyboard.press("Enter")
        assert page.evaluate("(selector) => document.activeElement.matches(selector)", selector)


def test_supports_and_loads_are_listed_added_and_removed(page):
    page.click("summary:text-is('Supports')")
    page.click("text=List the supports and loads")
    page.click("[aria-label='Add to Point loads']")
    for leaf, typed in {"at": "3250 mm", "plate": "400 mm", "dead": "1500 kN", "live": "0 kN"}.items():
        page.fill(f'[name="point_loads.3.{leaf}"]', typed)
    assert verdict(page).startswith("FAIL by aci318-19, at ")
    page.locator("path.node").first.click(force=True)  # a dot has no box of its own
    page.wait_for_selector("#steps .chosen:focus:has-text('node A')", timeout=10_000)
    page.click("[aria-label='Remove Point loads, 3']")
    page.wait_for_selector('[name="point_loads.3.at"]', state="detached")
    assert verdict(page) == "PASS by aci318-19"


def test_the_text_and_the_form_follow_each_other_and_text_stays_text(page):
    name = "<img src=x onerror=alert(1)>"
    page.click("#text-tab")
    page.fill("#text", TEXT.replace("TG-1", name) + f"\n[{name}]\n")
    page.wait_for_selector("#problems li")
    page.fill("#text", TEXT.replace("TG-1", name).replace("14x32 mm", "4x32 mm"))
    assert verdict(page).startswith("FAIL by aci318-19, at ")
    page.click("#form-tab")
    assert page.input_value('[name="beam.name"]') == name and page.locator("img").count() == 0


def test_a_worked_example_opens_with_its_method_and_replaces_no_file_unasked(page, path):
    page.select_option("#sample", "con")
    page.click("#start")
    told(page, "Raheem")
    assert verdict(page).startswith("A prediction") and page.input_value("#method") == "raheem"
    with page.expect_event("dialog") as asked:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.click("#save")
    assert "Replace what girder.toml holds" in asked.value.message and path.read_text("utf-8") == TEXT


def test_what_is_typed_while_a_button_works_is_kept(page):
    held = []
    page.route("**/design?*", lambda route: held.append(route))
    page.click("#design")
    while not held:
        page.wait_for_timeout(20)
    page.fill(LOAD, "9000 kN")
    held.pop().continue_()
    told(page, "changed meanwhile")
    assert verdict(page).startswith("FAIL by aci318-19, at ") and page.input_value(LOAD) == "9000 kN"
