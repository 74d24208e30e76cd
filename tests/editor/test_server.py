"""The guards and the saving, on a server that each test file starts for itself."""

import json
import os
import socket
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from editing import ask, request
from support import SAMPLES, run

from deepbeam.editor import server
from deepbeam.editor.file import Conflict, File
from deepbeam.errors import InputError
from tools.editor import editor

GIRDER = SAMPLES["girder"]


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    path = tmp_path_factory.mktemp("edit") / "girder.toml"
    with editor(path) as address:
        yield address, path


@pytest.fixture
def own(served):
    served[1].write_text(GIRDER, encoding="utf-8")
    return served


def saving(address):
    return json.dumps({"text": "# gone", "stamp": ask(address, "open")[1]["stamp"]})


def test_it_listens_on_the_loopback_alone(own):
    port, table = urlsplit(own[0]).port, Path("/proc/net/tcp")
    assert own[0].startswith("http://127.0.0.1:")
    if table.exists():
        rows = [line.split() for line in table.read_text("utf-8").splitlines()[1:]]
        assert [row[1] for row in rows if row[1].endswith(f":{port:04X}") and row[3] == "0A"] == [
            f"0100007F:{port:04X}"
        ]


@pytest.mark.parametrize("query", ["", "token=", "token=wrong", "token=%C3%A9"])
def test_nothing_is_given_or_done_without_the_token(own, query):
    address, path = own
    asked = [("/", None), ("/editor.js", None), ("/editor.css", None), ("/open", "{}"), ("/save", saving(address))]
    assert [request(address, *pair, query=query)[0] for pair in asked] == [403] * 5
    assert path.read_text("utf-8") == GIRDER
    assert [request(address, *pair)[0] for pair in asked] == [200] * 5


@pytest.mark.parametrize(
    "headers",
    [{"Host": "example.test:{port}"}, {"Host": "127.0.0.1.example.test:{port}"}, {"Host": "127.0.0.1:1"},
     {"Origin": "http://example.test"}, {"Origin": "null"}, {"Origin": "http://127.0.0.1:1"}],
    ids=str,
)  # fmt: skip
def test_another_host_or_origin_is_refused_even_with_the_token(own, headers):
    address, path = own
    headers = {name: value.format(port=urlsplit(address).port) for name, value in headers.items()}
    assert request(address, "/save", saving(address), headers)[0] == 403 == request(address, headers=headers)[0]
    assert path.read_text("utf-8") == GIRDER


def test_a_large_request_is_refused_before_it_is_read(own):
    assert request(own[0], "/check", b"", {"Content-Length": str(server.LIMIT + 1)})[0] == 413


@pytest.mark.parametrize("body", ["", "[]", "{", '{"text": 1}', '{"changes": []}', '{"changes": {"a": 1}}', '{"text": "\\ud800"}', "[" * 9999])  # fmt: skip
def test_a_malformed_request_is_refused(own, body):
    assert request(own[0], "/check", body)[0] == 400


def test_it_reads_and_writes_no_file_but_its_own(own):
    address, path = own
    assert {request(address, name)[0] for name in ("/girder.toml", "/../girder.toml", "/static/form.js")} <= {404, 405}
    assert (
        ask(address, "sample", name="../published")[0]
        == ask(address, "package", text=GIRDER, name="../x.pdf")[0]
        == 422
    )
    before = path.stat().st_mtime_ns
    for action in ("check", "drawings", "steps", "lengthen", "package"):
        assert ask(address, action, text=GIRDER.replace("800 kN", "900 kN"), name="html")[0] == 200
    assert os.listdir(path.parent) == [path.name] and path.stat().st_mtime_ns == before


def test_the_page_may_load_nothing_from_elsewhere(own):
    _, page, headers = request(own[0])
    assert "default-src 'none'; script-src 'self';" in headers["Content-Security-Policy"] and b"//" not in page


def test_a_save_is_refused_if_the_file_has_changed_since_it_was_read(own):
    address, path = own
    stamp = ask(address, "open")[1]["stamp"]
    status, reply = ask(address, "save", text=GIRDER + "# one\n", stamp=stamp)
    assert status == 200 and ask(address, "save", text=GIRDER + "# a second page\n", stamp=stamp)[0] == 409
    assert path.read_text("utf-8") == GIRDER + "# one\n"
    path.write_text("# a colleague's\n", encoding="utf-8")
    status, refusal = ask(address, "save", text=GIRDER, stamp=reply["stamp"])
    assert (
        status == 409 and "changed on disk" in refusal["errors"][0] and path.read_text("utf-8") == "# a colleague's\n"
    )


def test_a_new_file_is_not_saved_over_one_that_has_appeared(tmp_path):
    file = File(tmp_path / "new.toml")
    text, stamp, _ = file.read()
    file.path.write_bytes(b"")
    with pytest.raises(Conflict):
        file.save(GIRDER, stamp)
    assert text is None and file.path.read_bytes() == b""


def test_a_file_keeps_its_line_ends_its_mark_and_its_mode(tmp_path):
    (path := tmp_path / "a.toml").write_bytes(data := ("\ufeff" + GIRDER.replace("\n", "\r\n")).encode())
    path.chmod(0o640)
    mode, (text, stamp, _) = path.stat().st_mode, File(path).read()
    File(path).save(text.replace("800 kN", "900 kN"), stamp)
    assert path.read_bytes() == data.replace(b"800 kN", b"900 kN") and path.stat().st_mode == mode


def test_a_save_that_fails_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    def full(self, data):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "a.toml").write_text(GIRDER, encoding="utf-8")
    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(InputError, match="No space"):
        File(path).save("# new", File(path).read().stamp)
    assert path.read_text("utf-8") == GIRDER and os.listdir(tmp_path) == ["a.toml"]


@pytest.mark.parametrize(("name", "words"), [("a.xlsx", "a table"), ("a.pdf", "calc package"), (".", "ordinary file")])
def test_what_is_not_a_beam_file_is_refused_at_once(tmp_path, name, words):
    result = run("edit", tmp_path / name, "--no-browser")
    assert result.exit_code == 2 and words in result.output


def test_a_port_in_use_is_an_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("edit", "--port", taken.getsockname()[1], "--no-browser")
    assert result.exit_code == 2 and "cannot be used" in result.output
