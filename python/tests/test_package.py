"""What the wheel holds, and what its manual says."""

import doctest
import re
import subprocess
import sys
from importlib import metadata

import meshcert
from support import ROOT, output, run


def installed(ending: str) -> str:
    (file,) = [file for file in metadata.files("meshcert") if str(file).endswith(ending)]
    return file.read_text()


def test_the_command_has_the_packages_version_and_the_usual_exit_codes() -> None:
    assert output("--version").startswith(f"meshcert {meshcert.__version__} (")
    assert metadata.version("meshcert") == meshcert.__version__
    mistake = run("certify")
    assert mistake.returncode == 2
    assert "Usage: meshcert certify" in mistake.stderr


def test_the_command_starts_without_numpy() -> None:
    check = "import sys, meshcert.__main__; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0


def test_it_is_a_typed_abi3_wheel() -> None:
    assert "Tag: cp310-abi3-" in installed("/WHEEL")
    assert installed("meshcert/py.typed") == ""
    assert all(hasattr(meshcert, name) for name in meshcert.__all__)


def test_it_carries_the_notices_of_the_libraries_in_it() -> None:
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in installed("/LGPL-3.0.txt")
    assert "GNU GENERAL PUBLIC LICENSE" in installed("/GPL-3.0.txt")
    assert installed("/MIT.txt") == (ROOT / "LICENSE").read_text()
    assert '"rug"' in installed(".cyclonedx.json")
    lock = (ROOT / "python/Cargo.lock").read_text()
    for name in ["rug", "gmp-mpfr-sys"]:
        version = re.search(f'name = "{name}"\nversion = "(.*)"', lock)[1]
        assert f"{name} {version} " in installed("/NOTICE.txt")


def test_the_manuals_examples_print_what_is_shown() -> None:
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted > 5) == (0, True)
