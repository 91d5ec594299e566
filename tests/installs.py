"""Install the committed project in fresh environments, and use each: `python -m tests.installs [ROUTE ...]`.

The routes are wheel, git, lowest and binder. Each downloads every dependency, so the test run skips this.
"""

import json
import os
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from playwright.sync_api import expect

from .browser import driving

PROJECT = Path(__file__).parents[1]


class Fresh:
    def __init__(self, folder):
        self.folder, self.clone = folder, folder / "clone"
        subprocess.run([sys.executable, "-m", "venv", folder / "env"], check=True)
        subprocess.run(["git", "clone", "-q", PROJECT, self.clone], check=True)
        path = f"{folder / 'env' / 'bin'}{os.pathsep}{os.environ['PATH']}"
        private = {name: str(folder / name) for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")}
        self.env = os.environ | private | {"PATH": path, "JUPYTER_TOKEN": "test"}

    def run(self, *command, cwd=None, **options):
        return subprocess.check_output(command, cwd=cwd or self.folder, env=self.env, text=True, **options)

    def running(self, *command, path="/", cwd=None):
        return driving.running(*command, path=path, cwd=cwd or self.folder, env=self.env)


def use_dashboard(visit, server):
    visit.open(server, "cycloid").type("pins", "30")
    expect(visit.tile("Ratio")).to_have_text("-29")
    assert visit.download("assembly").path().stat().st_size > 10_000


def use_installed(fresh, browser):
    park = fresh.run("reducerkit", "example", "cycloid-park") + 'ambient_temperature_c = "68 F"\n'  # for pint
    (fresh.folder / "park.toml").write_text(park)
    assert json.loads(fresh.run("reducerkit", "analyze", "park.toml", "--json"))["results"]["ratio"] == -39
    export = "reducerkit", "export", "park.toml", "--out", "parts", "--format", "dxf,svg,csv,stl,html"
    assert "leaked" not in fresh.run(*export, stderr=subprocess.STDOUT)  # as manifold3d may say at exit
    assert (fresh.folder / "parts" / "assembly.dxf").exists()
    visit = driving.Visit(browser)
    with fresh.running("reducerkit", "serve") as server:
        use_dashboard(visit, server)
    with fresh.running("reducerkit", "lab", "course", path="/api") as server:
        visit.page.goto(server.url.replace("/api", "/?token=test"))
        expect(visit.page.locator(".jp-Notebook h1")).to_contain_text("reducerkit")
    assert (fresh.folder / "course" / "manual" / "reference.md").exists()


def wheel(fresh, browser):
    fresh.run("pip", "wheel", "-q", "--no-deps", fresh.clone)
    fresh.run("pip", "install", "-q", *fresh.folder.glob("reducerkit-*.whl"))
    use_installed(fresh, browser)


def git(fresh, browser):
    fresh.run("pip", "install", "-q", f"git+{fresh.clone.as_uri()}")
    use_installed(fresh, browser)


def lowest(fresh, browser):
    """Each dependency at the lowest version that we allow."""
    wanted = tomllib.loads((fresh.clone / "pyproject.toml").read_text())["project"]["dependencies"]
    fresh.run("pip", "install", "-q", fresh.clone, *(each.replace(">=", "==") for each in wanted))
    use_installed(fresh, browser)


def binder(fresh, browser):
    """repo2docker's steps without its image, then a server under a user's prefix, as JupyterHub runs one."""
    fresh.run("pip", "install", "-q", "notebook==7.4.*")  # as in its base
    fresh.run("pip", "install", "-q", "-r", "binder/requirements.txt", cwd=fresh.clone)
    fresh.run("pip", "check")
    fresh.run("binder/postBuild", cwd=fresh.clone)
    command = "jupyter", "lab", "--allow-root", "--ServerApp.base_url=/user/student/"
    with fresh.running(*command, path="/user/student/api", cwd=fresh.clone) as server:
        home, visit = server.url.removesuffix("api"), driving.Visit(browser)
        visit.page.goto(f"{home}?token=test")
        expect(visit.page.locator(".jp-Notebook h1")).to_contain_text("reducerkit")
        visit.page.goto(f"{home}dashboards/")
        expect(visit.page.locator("li img").first).to_be_visible()
        use_dashboard(visit, driving.Server(f"{home}dashboards/", server.process))


if __name__ == "__main__":
    expect.set_options(timeout=driving.PATIENCE_MS)
    routes = {"wheel": wheel, "git": git, "lowest": lowest, "binder": binder}
    for name in sys.argv[1:] or routes:
        with tempfile.TemporaryDirectory() as scratch, driving.chromium() as launched:
            routes[name](Fresh(Path(scratch)), launched)
        print(f"{name}: works")
