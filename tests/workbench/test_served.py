"""The real command, used through a real browser, and asked directly by those it must refuse."""

import json
import re
import shlex
from itertools import combinations

import psutil
from playwright.sync_api import expect

import linlay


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


def downloaded(page, selector, folder):
    with page.expect_download() as download:
        page.click(selector)
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_from_a_drawing_to_an_obstruction_a_layout_a_rule_and_a_conflict(page):
    corners = [(400, 250), (650, 250), (650, 520), (400, 520)]
    for corner in corners:
        page.mouse.click(*corner)
    for start, end in [*combinations(corners, 2), (corners[2], (550, 590))]:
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
    press(page, "ArrowRight ArrowDown ArrowDown 2")  # from 4 round to 1, and its second edge
    expect(page.locator("#announcer")).to_have_text("edge 1 to 3")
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
    x, y = shape(page, "arcs", "1", "4").evaluate(
        """(path) => {
            const top = path.getPointAtLength(path.getTotalLength() / 2);
            const { x, y } = top.matrixTransform(path.getScreenCTM());
            return [x, y];
        }"""
    )
    drag(page, (x, y), (x, 600))
    expect(page.locator("#legend button")).to_have_text(["stack 1", "queue 1"])
    page.get_by_role("button", name="Pin", exact=True).click()
    page.get_by_label("Does a claim always hold?").check()
    page.fill("#claim", "on_queue(1--4)")
    solve(page, "holds")
    page.fill("#claim", "before(2, 3)")
    solve(page, "refuted")
    expect(page.locator("#arcs .vertex.marked")).to_have_text(["3", "2"])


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
    for _ in range(600):
        if not any(map(is_at_work, busy)):
            break
        page.wait_for_timeout(50)
    assert not any(map(is_at_work, busy))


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
    expect(page.locator("#command")).to_have_value(re.compile("C5.linlay.json"))
    page.click("#copy")
    expect(page.locator("#copy")).to_have_text("Copied")
    run = cli(*shlex.split(page.evaluate("navigator.clipboard.readText()"))[1:])
    assert (run.returncode, "on 1 stack, under 1 constraint" in run.stdout) == (1, True)
    for ending in ("svg", "tikz"):
        linlay.draw(linlay.read_layout(saved), expected := tmp_path / f"expected.{ending}")
        exported = downloaded(page, f"[data-ending={ending}]", tmp_path)
        assert exported.read_bytes() == expected.read_bytes()
    assert downloaded(page, "[data-ending=pdf]", tmp_path).read_bytes().startswith(b"%PDF")
    page.keyboard.press("Escape")
    page.click("#new")
    expect(page.locator("#rules li")).to_have_count(0)
    page.set_input_files("#file", saved)
    expect(page.get_by_label("Rule 1", exact=True)).to_have_value("in_order(1, 3, 2, 4)")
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
