"""The real command, used through a real browser."""

import json
import random
import re
import shlex
from itertools import combinations
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

import linlay

pytestmark = pytest.mark.slow
STORED = Path(__file__).parents[1] / "release" / "62c776c" / "stored"


def shape(page, picture, *ends):
    return page.locator(f"#{picture} [data-key='{json.dumps(ends, separators=(',', ':'))}']")


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end, release=True):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=2)
    if release:
        page.mouse.up()


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)


def open_named(page, name):
    page.keyboard.press("Control+o")
    page.fill("#name", name)
    page.keyboard.press("Enter")
    expect(page.locator("#size")).to_contain_text(name)


def solve(page, verdict):
    page.keyboard.press("Control+Enter")
    expect(page.locator("#answer:not(.running) #verdict")).to_have_text(verdict)


def add_rule(page, line):
    page.fill("#new-rule", line)
    page.keyboard.press("Enter")


def spine(page):
    return page.locator("#arcs .vertex")


def top_of(page, *edge):
    return shape(page, "arcs", *edge).evaluate(
        """(path) => {
            const top = path.getPointAtLength(path.getTotalLength() / 2);
            const { x, y } = top.matrixTransform(path.getScreenCTM());
            return [x, y];
        }"""
    )


def below_the_spine(page):
    x, y = middle(spine(page).first)
    return x + 60, y + 60


def click_button(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def select(page, *vertices):
    press(page, "Escape")
    for vertex in vertices:
        shape(page, "graph", vertex).click(modifiers=["Shift"])


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.focus("#graph")
    page.keyboard.press("ControlOrMeta+v")


def until(page, condition):
    """For what Playwright cannot watch."""
    for _ in range(1200):
        if condition():
            return
        page.wait_for_timeout(50)
    pytest.fail("the condition never came true")


def in_page(page, expression):
    """Evaluate with the page's ``state``, once its view is up to date."""
    return page.evaluate(
        f"""async () => {{
            const base = document.querySelector("script").src;
            const {{ state }} = await import(new URL("store.js", base));
            await (await import(new URL("viewing.js", base))).refresh();
            return {expression};
        }}"""
    )


def rules_of(page):
    return page.locator("#rules input").evaluate_all("fields => fields.map(f => f.value)")


def downloaded(page, selector, folder):
    with page.expect_download() as download:
        page.click(selector)
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_from_a_drawing_to_an_obstruction_a_layout_a_rule_and_a_conflict(page):
    corners = [(400, 250), (650, 250), (650, 500), (400, 500)]
    for corner in corners:
        page.mouse.click(*corner)
    for start, end in [*combinations(corners, 2), (corners[2], (550, 540))]:
        drag(page, start, end)
    expect(page.locator("#size")).to_have_text("5 vertices, 7 edges")
    solve(page, "no")
    expect(page.locator("#detail")).to_contain_text("Minimal obstruction: 4 vertices and 6 edges")
    expect(page.locator("#graph .vertex.blamed")).to_have_text(list("1234"))
    page.click("#isolate")
    page.get_by_label("Add a queue", exact=True).click()
    expect(page.locator("#verdict")).to_have_text("")
    solve(page, "yes")
    expect(page.locator("#standing")).to_have_text("valid")

    shape(page, "graph", "3").click()
    expect(page.locator("#arcs .vertex.chosen")).to_have_text("3")
    page.get_by_role("button", name="first(3)").click()
    add_rule(page, "in_order(1, 7)")
    expect(page.locator("#rule-error")).to_contain_text("no vertex '7'")
    for line in ("in_order(1, 4, 2)", "on_stack(edges_at(3), 1--4, 4--2)"):
        add_rule(page, line)
        expect(page.locator("#new-rule")).to_have_value("")
    solve(page, "yes")
    expect(spine(page)).to_have_text(list("3142"))
    expect(page.locator(".state.met")).to_have_count(3)

    drag(page, middle(shape(page, "arcs", "1")), middle(shape(page, "arcs", "4")), release=False)
    expect(spine(page)).to_have_text(list("3412"))
    expect(page.locator("#standing")).to_have_text("1 conflict, 1 broken rule")
    page.mouse.up()
    page.click("#undo")
    expect(page.locator("#standing")).to_have_text("valid")
    page.click("#redo")
    expect(spine(page)).to_have_text(list("3412"))


def test_the_same_by_keyboard(page):
    page.focus("#graph")
    press(page, "n n n n Control+a j Escape")
    expect(page.locator("#size")).to_have_text("4 vertices, 6 edges")
    solve(page, "no")
    page.get_by_label("Add a queue", exact=True).press("Enter")
    page.focus("#arcs")
    expect(page.locator("#standing")).to_have_text("valid")  # the new page has taken 1--3
    press(page, "ArrowRight ArrowDown ArrowDown 1")  # from 4 round to 1, and its second edge
    expect(page.locator("#announcer")).to_have_text("edge 1 to 3")
    expect(page.locator("#standing")).to_have_text("1 conflict")
    press(page, "2")
    expect(page.locator("#standing")).to_have_text("valid")
    press(page, "ArrowUp ArrowUp Shift+ArrowRight")
    expect(spine(page)).to_have_text(list("2134"))
    expect(page.locator("#standing")).to_have_text("1 conflict")
    press(page, "Space ArrowLeft Space p")
    expect(page.locator("#pins")).to_contain_text("the order among 2 vertices")
    page.get_by_role("button", name="before(1, 2)").press("Enter")
    solve(page, "no")  # the pins have 2 first
    expect(page.locator("#rules .blamed")).to_have_count(1)
    press(page, "Control+z")
    solve(page, "yes")


def test_an_edge_is_dragged_to_another_page_and_stays_if_pinned(page):
    open_named(page, "C4")
    page.get_by_label("Add a queue", exact=True).click()
    expect(page.locator("#legend button")).to_have_text(["stack 1", "queue 1: empty"])
    drag(page, top_of(page, "1", "4"), below_the_spine(page))
    expect(page.locator("#legend button")).to_have_text(["stack 1", "queue 1"])
    page.get_by_role("button", name="Pin", exact=True).click()
    page.get_by_label("Does a claim always hold?").check()
    page.fill("#claim", "on_queue(1--4)")
    solve(page, "holds")
    page.fill("#claim", "before(2, 3)")
    solve(page, "refuted")
    expect(page.locator("#arcs .vertex.marked")).to_have_text(["3", "2"])
    page.fill("#claim", "on_stack(1--2, 1--4)")
    press(page, "Control+Enter")
    expect(page.locator("#arcs .reach.marked")).to_have_count(1)
    expect(page.locator("#graph .reach.marked")).to_have_count(1)


def test_a_long_run_shows_progress_outlives_a_reload_and_is_cancelled(page, server):
    open_named(page, "circulant61,1,5,11,24")
    page.get_by_label("Add a queue", exact=True).click()
    page.get_by_label("How few conflicts?").check()
    page.get_by_label("Time limit").select_option("1 hour")
    page.click("#run")
    expect(page.locator("#detail")).to_contain_text(re.compile(r"from \d+ to \d+"))
    page.reload()
    expect(page.locator("#detail")).to_contain_text(re.compile(r"from \d+ to \d+"))
    lanes = [lane for child in server.process.children() for lane in child.children()]
    assert lanes or psutil.cpu_count() == 1
    busy = [*lanes, *{lane.parent() for lane in lanes}]
    page.click("#cancel")
    expect(page.locator("#verdict")).to_have_text("feasible")  # the best layout is not lost
    count = re.search(r"[\d,]+ conflicts", page.inner_text("#headline"))[0]
    expect(page.locator("#standing")).to_have_text(count)
    until(page, lambda: not any(map(is_at_work, busy)))


def is_at_work(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_problem_is_saved_reopened_and_answered_alike_by_its_command(page, cli, tmp_path):
    open_named(page, "C5")
    page.fill("#new-rule", "in_order(1, 3, 2, 4)")  # counts, though Enter is forgotten
    solve(page, "no")
    page.fill("#new-rule", "half a ru")
    page.reload()
    expect(page.locator("#new-rule")).to_have_value("half a ru")
    expect(page.locator("#verdict")).to_have_text("no")
    saved = downloaded(page, "#save", tmp_path)
    page.click("#export")
    expect(page.locator("#command")).to_have_value(re.compile(saved.name))
    page.click("#copy")
    expect(page.locator("#copy")).to_have_text("Copied")
    run = cli(*shlex.split(page.evaluate("navigator.clipboard.readText()"))[1:])
    assert (run.returncode, "on 1 stack, under 1 constraint" in run.stdout) == (1, True)
    marked = page.locator("#graph .vertex.blamed text").all_text_contents()
    for ending in ("svg", "tikz"):
        expected = tmp_path / f"expected.{ending}"
        edges = [("1", "2"), ("3", "4")]
        linlay.draw(linlay.read_layout(saved), expected, marked=marked, marked_edges=edges)
        exported = downloaded(page, f"[data-ending={ending}]", tmp_path)
        assert exported.read_bytes() == expected.read_bytes()
    assert downloaded(page, "[data-ending=pdf]", tmp_path).read_bytes().startswith(b"%PDF")
    page.keyboard.press("Escape")
    page.click("#new")
    expect(page.locator("#rules li")).to_have_count(0)
    page.set_input_files("#file", saved)
    expect(page.get_by_label("Rule 1", exact=True)).to_have_value("in_order(1, 3, 2, 4)")
    expect(page.locator("#verdict")).to_have_text("no")
    expect(page.locator("#detail")).to_contain_text("the file records")
    before = saved.read_bytes()
    assert downloaded(page, "#save", tmp_path).read_bytes() == before


def test_graphs_are_pasted_dropped_and_built_and_names_stay_text(page):
    name = "<img src=x onerror=alert(1)>"
    page.evaluate("text => navigator.clipboard.writeText(text)", json.dumps([[name, "</svg>"]]))
    page.keyboard.press("ControlOrMeta+v")
    expect(spine(page)).to_have_text([name, "</svg>"])
    page.keyboard.press("Control+a")
    expect(page.locator("#selected")).to_contain_text(name)
    assert page.locator("img").count() == 0

    files = page.evaluate_handle(
        """() => {
            const files = new DataTransfer();
            files.items.add(new File(["Bw\\nC~\\n"], "two.g6"));
            return files;
        }"""
    )
    page.dispatch_event("main", "drop", {"dataTransfer": files})
    expect(page.locator("#open-dialog .error")).to_contain_text("two.g6 holds several graphs")
    page.fill("#index", "1")
    page.click("#reread")
    expect(page.locator("#size")).to_contain_text("4 vertices, 6 edges")
    page.click("#build")
    page.get_by_role("button", name="Apply").click()
    expect(page.locator("#size")).to_contain_text("8 vertices, 18 edges")
    page.click("#open")
    page.fill("#name", "K200")
    page.keyboard.press("Enter")
    expect(page.locator("#open-dialog .error")).to_contain_text("too large to edit")
    expect(spine(page)).to_have_count(8)


# Nothing changes behind the user's back.


def test_a_command_never_reads_the_file_of_another_question(page, cli, tmp_path):
    open_named(page, "K4")
    add_rule(page, "first(1)")
    first = downloaded(page, "#save", tmp_path)
    click_button(page, "Add a stack")
    page.click("#export")
    expect(page.locator("#command")).to_have_value(re.compile("linlay check"))
    words = shlex.split(page.input_value("#command"))[1:]
    assert cli(*words).returncode == 2
    assert downloaded(page, "#save-for-command", tmp_path) != first
    assert cli(*words).returncode == 0


def test_no_tab_overwrites_the_work_of_another(new_tab):
    idle = new_tab()
    open_named(idle, "C4")
    until(idle, lambda: "C4" in idle.evaluate("JSON.stringify(localStorage)"))
    newer, other = new_tab(), new_tab()
    for tab, name in ((other, "K5"), (newer, "C7")):
        expect(tab.locator("#size")).to_contain_text("C4")
        open_named(tab, name)
        tab.goto("about:blank")
    idle.reload()
    expect(idle.locator("#size")).to_contain_text("C4")
    idle.goto("about:blank")
    latest = new_tab()
    expect(latest.locator("#size")).to_contain_text("C7")
    latest.click("#open")
    latest.get_by_role("button", name="K5 · 5 vertices").click()
    expect(latest.locator("#size")).to_contain_text("K5")


def test_a_full_browser_gives_up_steps_of_undo_and_no_work(page, new_tab):
    open_named(page, "C4")
    page.reload()
    page.evaluate(
        """() => {
            const kept = JSON.parse(Object.values(localStorage)[0]);
            kept.key = "linlay-workbench-2:old";
            kept.problem.name = "older";
            for (let size = 1 << 22; size > 9; size >>= 1) {
                try {
                    const past = [...kept.past, "x".repeat(size)];
                    localStorage.setItem(kept.key, JSON.stringify({ ...kept, past, changed: 1 }));
                    kept.past = past;
                } catch {}
            }
        }"""
    )
    open_named(page, "K12")
    page.goto("about:blank")
    tab = new_tab()
    expect(tab.locator("#size")).to_contain_text("K12")
    tab.click("#open")
    expect(tab.locator("#entries")).to_contain_text("older")


def test_what_the_release_saved_and_left_in_the_browser_opens(page, new_tab):
    kept = Path(__file__).with_name("browser-62c776c.json").read_text()
    page.evaluate("text => localStorage.setItem('linlay-workbench-1', text)", kept)
    tab = new_tab()
    expect(tab.locator("#verdict")).to_have_text("no")
    expect(tab.locator("#rules .blamed")).to_have_count(1)
    expect(tab.locator("#pins")).to_contain_text("the order among 2 vertices")
    expect(tab.locator("#new-rule")).to_have_value("half a ru")
    for _ in json.loads(kept)["past"]:
        tab.click("#undo")
    expect(tab.locator("#size")).to_have_text("0 vertices, 0 edges")
    tab.set_input_files("#file", STORED / "kite.linlay.json")
    expect(tab.locator("#headline")).to_have_text("The layout below is valid")
    written = json.loads((STORED / "kite.linlay.json").read_text())
    assert in_page(tab, "state.problem").items() >= written.items()


def test_pasted_junk_is_refused_and_a_replacement_can_be_undone(page):
    open_named(page, "C4")
    for junk in ("https://example.org/a", "x", "!!! ??? ###"):
        paste(page, junk)
        expect(page.locator("#open-dialog .error")).to_contain_text("the text", ignore_case=True)
        press(page, "Escape")
    paste(page, "a b")
    expect(page.locator("#notice")).to_contain_text("This has replaced 4 vertices and 4 edges")
    page.locator("#notice").get_by_text("Undo").click()
    expect(spine(page)).to_have_text(list("1234"))


def test_a_note_names_a_field_that_reads_the_file_in_the_other_way(page):
    table = {"name": "größe 图.csv", "mimeType": "text/csv", "buffer": b"0,1\n5,6\n6,7\n"}
    page.click("#open")
    page.select_option("#format", "graphml")
    page.set_input_files("#file", table)
    expect(page.locator("#open-dialog .error")).to_contain_text("größe 图.csv")
    expect(page.locator("#format")).to_have_value("")
    page.click("#reread")
    expect(page.locator("#notice")).to_contain_text("First row “data”")
    click_button(page, "Options…")
    page.select_option("#header", "data")
    page.click("#reread")
    expect(spine(page)).to_have_text(list("01567"))
    with page.expect_download() as download:
        page.click("#save")
    assert download.value.suggested_filename.startswith("größe-图-")


def test_a_rule_never_passes_to_a_new_vertex(page):
    open_named(page, "P3")
    add_rule(page, "first(3)")
    expect(page.locator(".state.broken")).to_have_count(1)
    select(page, "3")
    page.focus("#save")  # the keys work from the toolbar, too
    press(page, "Delete")
    expect(page.locator("#notice")).to_contain_text("Removed 1 vertex and 1 edge.")
    expect(page.locator("#notice")).to_contain_text("still named in 1 rule")
    press(page, "n")
    expect(spine(page)).to_have_text(list("124"))
    expect(page.locator(".state.faulty")).to_have_count(1)
    press(page, "Control+a Delete n")
    expect(spine(page)).to_have_text(["5"])


def test_pins_go_with_their_page_but_not_in_silence(page):
    open_named(page, "K4")
    click_button(page, "Add a stack")
    expect(page.locator("#legend button")).to_have_text(["stack 1", "stack 2"])
    drag(page, top_of(page, "1", "4"), below_the_spine(page))
    until(page, lambda: len(in_page(page, "state.problem.layout.pages[1].edges")) == 2)
    click_button(page, "Pin")
    click_button(page, "Remove a stack")
    expect(page.locator("#notice")).to_contain_text("Removed 1 page and 1 pin.")
    page.locator("#notice").get_by_text("Undo").click()
    expect(page.locator("#pins")).to_contain_text("the page of 1 edge")


def test_a_single_pinned_vertex_keeps_its_place(page):
    open_named(page, "P5")
    select(page, "2")
    press(page, "p")
    add_rule(page, "first(5)")
    solve(page, "yes")
    expect(spine(page).first).to_have_text("5")
    expect(spine(page).nth(1)).to_have_text("2")


@pytest.mark.parametrize(
    ("typed", "left"),
    [("last(2)", ["last(2)", "last(4)"]), ("oh", ["oh", "last(4)"]), ("", ["last(4)"])],
)
def test_a_click_that_ends_an_edit_removes_the_rule_it_was_aimed_at(page, typed, left):
    open_named(page, "C4")
    for line in ("first(1)", "before(2, 3)", "last(4)"):
        add_rule(page, line)
        expect(page.locator("#new-rule")).to_have_value("")
    target = middle(page.get_by_label("Remove rule 2"))
    page.get_by_label("Rule 1", exact=True).fill(typed)
    page.mouse.move(*target)
    page.mouse.down()
    in_page(page, "null")  # the server has had its say about the edit
    page.mouse.up()
    until(page, lambda: rules_of(page) == in_page(page, "state.problem.rules") == left)


def test_a_cancelled_number_keeps_its_bounds_even_if_another_tab_cancels(page, new_tab):
    other = new_tab()
    open_named(other, "C4")
    open_named(page, "circulant61,1,5,11,24")
    page.get_by_label("How few pages?").check()
    page.get_by_label("Time limit").select_option("1 hour")
    for stop in (lambda: page.click("#cancel"), lambda: solve(other, "yes")):
        page.click("#run")
        expect(page.locator("#detail")).to_contain_text(re.compile(r"from \d+ to \d+"))
        stop()
        expect(page.locator("#headline")).to_contain_text(re.compile(r"number is from \d+ to"))
        expect(page.locator("#detail")).to_contain_text("cancelled before the bounds met")
        expect(page.locator("#standing")).to_have_text("valid")
    expect(page.locator("#notice")).to_contain_text("Another tab")


@pytest.mark.parametrize("seed", [1, 2])
def test_undo_saving_and_reloading_restore_the_state_after_random_edits(page, tmp_path, seed):
    chance = random.Random(seed)

    def now():
        return in_page(page, "state.problem")

    def choose(vertices, edges=0):
        problem = now()
        ids = [[node["id"]] for node in problem["nodes"]]
        ends = chance.sample(ids, min(vertices, len(ids)))
        ends += map(sorted, chance.sample(problem["edges"], min(edges, len(problem["edges"]))))
        chosen = f"{json.dumps(ends)}.map((ends) => JSON.stringify(ends))"
        in_page(page, f"(await import(new URL('selection.js', base))).select({chosen})")
        page.focus("#arcs")

    def keys(pressed, vertices, edges=0):
        return lambda: (choose(vertices, edges), press(page, pressed))

    def in_dialog(name, act):
        expect(page.locator(f"#{name}-dialog")).to_be_visible()
        act()
        expect(page.locator(f"#{name}-dialog")).to_be_hidden()

    def rename():
        keys("F2", 1)()
        page.fill("#new-name", f"ä {chance.random():.6f}")
        in_dialog("rename", lambda: press(page, "Enter"))

    def subdivide():
        choose(0, 1)
        page.click("#build")
        page.select_option("#operation", "subdivide")
        in_dialog("build", lambda: click_button(page, "Apply"))

    def rule():
        add_rule(page, f"first({json.dumps(chance.choice(now()['nodes'])['id'])})")
        expect(page.locator("#new-rule")).to_have_value("")

    def page_less():
        if (button := page.get_by_label("Remove a queue", exact=True)).is_enabled():
            button.click()

    edits = [
        *(keys("n", 2), keys("j", 3), keys("Delete", 1), keys("Delete", 0, 1), keys("2", 0, 2)),
        *(keys("p", 1), keys("p", 2, 2), keys("Shift+ArrowRight", 1), rename, subdivide, rule),
        *(lambda: page.click("#fixed"), lambda: click_button(page, "Add a queue"), page_less),
        lambda: page.click("#circle"),
    ]
    open_named(page, "petersen")
    history = [now()]
    for edit in chance.sample(2 * edits, 2 * len(edits)):
        edit()
        history += [now()] * (now() != history[-1])
    assert len(history) > len(edits)
    page.reload()
    assert now() == history[-1]
    for button, states in (("#undo", history[-2::-1]), ("#redo", history[1:])):
        for expected in states:
            page.click(button)
            assert now() == expected
    saved = downloaded(page, "#save", tmp_path)
    page.click("#new")
    page.set_input_files("#file", saved)
    expect(page.locator("#size")).to_contain_text("petersen")
    assert now() == history[-1]


# Large graphs and small windows.


def test_a_vertex_is_found_named_and_zoomed_on(page):
    open_named(page, "grid15x20")
    name = in_page(page, "state.problem.nodes[211].id")
    expect(page.locator("#graph .names text").first).to_be_visible()
    press(page, "Control+f")
    page.keyboard.type(f"{name}\n")
    expect(page.locator("#selected")).to_have_text(f"1 vertex: {name}")
    for picture in ("graph", "arcs"):
        centre = pytest.approx(middle(page.locator(f"#{picture}")), abs=3)
        expect(shape(page, picture, name).locator("text")).to_be_visible()
        assert middle(shape(page, picture, name)) == centre
        page.focus(f"#{picture}")
        press(page, "0")
        assert middle(shape(page, picture, name)) != centre
        press(page, "+")
        assert middle(shape(page, picture, name)) == centre


def test_opening_shows_progress_and_is_cancelled(page):
    open_named(page, "C4")
    page.route("**/upload?*", lambda route: None)  # it is never answered
    page.set_input_files("#file", {"name": "big.txt", "mimeType": "text/plain", "buffer": b"a b"})
    expect(page.locator("#open-dialog .waiting")).to_contain_text("Reading big.txt")
    with page.expect_event("requestfailed"):
        click_button(page, "Close")
    expect(page.locator("#open-dialog .waiting")).to_be_empty()
    expect(spine(page)).to_have_count(4)


def test_nothing_is_out_of_view_or_covered_in_a_small_window(page):
    def hidden_controls():
        return (
            page.locator("header, main, #question")
            .locator("button, input, select")
            .evaluate_all(
                """(controls) => controls.filter((control) => {
                const { left, right, top, bottom, width } = control.getBoundingClientRect();
                const at = (x) => document.elementFromPoint(x, (top + bottom) / 2);
                return width && ![left + 3, right - 3].every((x) => control.contains(at(x)));
            }).map((control) => control.outerHTML)"""
            )
        )

    open_named(page, "K6")
    page.focus("#other-kind")
    press(page, "ArrowDown ArrowDown")
    assert in_page(page, "state.problem.pages") == {"stack": 1}
    for _ in range(5):
        click_button(page, "Add a queue")
    page.get_by_label("Does a claim always hold?").check()
    for u, v in combinations("123456", 2):
        add_rule(page, f"before({u}, {v})")
        expect(page.locator("#new-rule")).to_have_value("")
    add_rule(page, "first(nobody)")
    expect(page.locator("#rule-error")).to_be_in_viewport(ratio=0.95)
    page.fill("#new-rule", "not hamil")
    page.locator("#rule-names button").last.click()
    expect(page.locator("#new-rule")).to_have_value("not hamiltonian_cycle(")
    click_button(page, "Remove a queue")
    page.locator("#legend button").first.click()
    expect(page.locator("#offers .link")).to_be_visible()
    expect(page.locator("#notice")).to_contain_text("Removed 1 page")
    assert hidden_controls() == []


# Gadgets.


def test_states_a_repair_and_a_claims_file(page, cli, tmp_path):
    open_named(page, "P4")
    add_rule(page, "first(1)")
    select(page, "2", "3", "4")
    click_button(page, "States")
    expect(page.locator("#verdict")).to_have_text("complete")
    rows = page.locator("#states tbody tr")
    orders = ["2 < 3 < 4", "2 < 4 < 3", "3 < 4 < 2", "4 < 3 < 2"]
    expect(rows.locator("td:nth-child(2)")).to_have_text(orders)
    rows.nth(2).click()
    expect(spine(page)).to_have_text(list("1342"))
    expect(rows.nth(2)).to_have_attribute("aria-current", "true")
    page.click("#keep")

    page.get_by_label("Does a claim always hold?").check()
    page.fill("#claim", "between(3, 2, 4)")
    solve(page, "refuted")
    page.click("#keep")
    page.click("#repair")
    expect(page.locator("#detail")).to_contain_text("1 new edge, and not with fewer: 1--4")
    expect(page.locator(".proposed")).to_have_count(2)
    expect(page.locator("#size")).to_contain_text("3 edges")
    page.click("#add-repair")
    expect(page.locator("#verdict")).to_have_text("holds")
    expect(page.locator("#size")).to_contain_text("4 edges")
    page.click("#keep")

    page.reload()
    claims = downloaded(page, "#save-claims", tmp_path)
    assert [claim.expect for claim in linlay.read_claims(claims)] == ["holds", "refuted", "holds"]
    assert cli("gadgets", "--file", claims).returncode == 0
    page.locator("#claims .link").first.click()
    expect(page.locator("#size")).to_contain_text("3 edges")
