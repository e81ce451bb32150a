"""The plugin's guards, on stand-ins for the parts of JupyterLab and Voilà that start with the page.

test_changed_jupyterlab.py changes the parts of a notebook, in real JupyterLab.
"""

import re

import pytest

from tests.support.files import ROOT
from tests.support.hosting import file_host

SCRIPTS = ROOT / "coding_lab/course/jupyter/share/labextensions/coding-lab/scripts"
# A JupyterLab on a phone, which notes in `done` what the plugin did to it.
LAB = """
  const done = new Set();
  const app = {
    restored: Promise.resolve(),
    shell: { collapseLeft: () => done.add("folded") },
    docRegistry: { addWidgetExtension: () => done.add("adapted") },
    commands: { addCommand: () => done.add("command") },
  };
  document.body.innerHTML = '<p id="jupyter-config-data">{"codingLabStyle": "p {}"}</p>';
  const fail = () => { throw new Error("changed"); };
"""
ACTIVATE = """
  const { timeout } = AbortSignal;
  (await import("/plugin.js")).plugin.activate(app);
  await new Promise((resolve) => setTimeout(resolve));
  if (AbortSignal.timeout !== timeout) done.add("patient");
  if (document.querySelector("style")) done.add("styled");
  return [...done];
"""


@pytest.fixture(scope="module")
def host():
    with file_host(SCRIPTS) as address:
        yield address


@pytest.fixture
def run(page, host):
    """Run a function's body in a page. Give its result, and the niceties that were switched off."""
    warnings, uncaught = [], []
    page.on("console", lambda message: warnings.append(message.text))
    page.on("pageerror", lambda error: uncaught.append(error))
    page.set_viewport_size({"width": 390, "height": 720})
    page.goto(host)

    def evaluate(body):
        result = page.evaluate(f"async () => {{ {body} }}")
        assert uncaught == []
        return result, re.findall("Coding Lab has switched off (.*?):", "\n".join(warnings))

    return evaluate


@pytest.mark.parametrize(
    "change, lost, warning",
    [
        ("delete app.restored", "folded", "folding the file browser away on a phone"),
        ("app.shell.collapseLeft = fail", "folded", "folding the file browser away on a phone"),
        ("delete app.docRegistry", "adapted", "adapting notebooks"),
        ("app.commands.addCommand = fail", "command", "waking a lesson in place"),
        ("document.body.innerHTML = ''", "styled", "styling pictures"),
        ("document.body.firstChild.append('!')", "styled", "styling pictures"),
        ("delete AbortSignal.timeout", "patient", "waiting for slow widget scripts"),
        ("Object.freeze(AbortSignal)", "patient", "waiting for slow widget scripts"),
    ],
)
def test_a_change_to_the_application_costs_one_nicety(run, change, lost, warning):
    done, switched_off = run(f"{LAB} {change}; {ACTIVATE}")
    assert set(done) == {"folded", "adapted", "command", "styled", "patient"} - {lost}
    assert switched_off == [warning]


@pytest.mark.parametrize(
    "change, found, warns",
    [
        ("", "the model", False),
        ("delete app.widgetManagerPromise", "not yet", True),
        ("app.widgetManagerPromise = Promise.resolve(manager)", "not yet", True),
        ("delete manager.has_model", "not yet", True),
        ("manager.get_model = () => 'no promise'", "no promise", True),
    ],
)
def test_under_voila_a_changed_manager_answers_for_itself(run, change, found, warns):
    result, switched_off = run(f"""
      let looks = 0;
      const manager = {{
        get_model: () => (looks++ ? Promise.resolve("the model") : Promise.reject("not yet")),
        has_model: () => true,
      }};
      const app = {{ name: "Voila", widgetManagerPromise: {{ promise: manager }} }};
      {change};
      (await import("/plugin.js")).plugin.activate(app);
      await new Promise((resolve) => setTimeout(resolve));
      return Promise.resolve(manager.get_model("id")).catch((error) => error);
    """)
    assert result == found
    assert switched_off == (["waiting for late widgets"] if warns else [])


def test_a_notebook_of_no_known_shape_still_opens(run):
    _, switched_off = run(f"""
      {LAB}
      app.docRegistry.addWidgetExtension = (_, extension) => (window.extension = extension);
      (await import("/plugin.js")).plugin.activate(app);
      extension.createNew({{}}, {{}});
    """)
    assert len(switched_off) == 5


def test_a_method_that_refuses_our_argument_gets_the_callers_and_warns_once(run):
    result = run("""
      const { Nicety } = await import("/nicety.js");
      const seen = [];
      const model = { load(text) { seen.push(text); if (text === "ours") throw new Error(); } };
      new Nicety("this").changeArgument(model, "load", () => "ours");
      model.load("first");
      model.load("second");
      return seen;
    """)
    assert result == (["ours", "first", "second"], ["this"])


@pytest.mark.parametrize("adapt", ["changeArgument", "changeResult"])
def test_an_error_of_the_method_itself_reaches_its_caller(run, adapt):
    result = run(f"""
      const {{ Nicety }} = await import("/nicety.js");
      const model = {{ save() {{ throw new Error("the disk is full"); }} }};
      new Nicety("this").{adapt}(model, "save", () => "ours");
      try {{ model.save("theirs"); }} catch (error) {{ return error.message; }}
    """)
    assert result == ("the disk is full", [])
