"""Uses the installed server as a visitor would. `.ci/package` runs it in the folder that it prepared."""

import json
import re
import sys
from pathlib import Path
from types import SimpleNamespace
from urllib.request import ProxyHandler, Request, build_opener

import comparator

checkout = Path(__file__).resolve().parents[1]
assert not Path(comparator.__file__).is_relative_to(checkout), "This is the checkout, not the package"
sys.path.append(str(checkout))

from tests.support.api_client import Submission  # noqa: E402
from tests.support.waiting import wait_for  # noqa: E402

address = wait_for(lambda: re.search(r"Serving at (\S+)/ ", Path("serve.log").read_text()), "the server")[1]


def page(path: str, language: str = "en") -> str:
    request = Request(address + path, headers={"Accept-Language": language})
    with build_opener(ProxyHandler({})).open(request, timeout=60) as response:
        return response.read().decode(errors="replace")


def heading(language: str) -> str:
    return re.findall(r"<h1.*?</h1>", page("/", language), re.DOTALL)[0]


assert heading("pl") != heading("en"), "The Polish translation is missing"

submission = Submission(SimpleNamespace(url=address), Path("usage.csv").read_bytes())
offers = submission.result()["offers"]
assert offers, "No price list was loaded"
assert offers == json.loads(Path("ranking.json").read_text())["offers"], "The site and `compare` disagree"

for path in ("/", f"/r/{submission.token}/", "/admin/login/"):
    files = re.findall(r'"(/static/[^"]+)"', page(path))
    assert files, f"{path} names no static file"
    for file in files:
        page(file)
