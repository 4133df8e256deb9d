"""Packs what `make build` made into target/dist: an archive, and a wheel for pip."""

import base64
import hashlib
import platform
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / "target/release/morphy"
DIST = ROOT / "target/dist"
# The binary looks for the stock specs here, under the folder that holds its own folder.
STOCK = "share/morphy/stock"
LICENCES = ["LICENSE-APACHE", "LICENSE-MIT"]
COMPLETIONS = {
    "bash": "share/bash-completion/completions/morphy",
    "fish": "share/fish/vendor_completions.d/morphy.fish",
    "zsh": "share/zsh/site-functions/_morphy",
}


def morphy(*arguments: str | Path) -> bytes:
    return subprocess.check_output([BINARY, *arguments])


def make_archive(version: str) -> Path:
    """Laid out like a prefix, so that it can be unpacked over ~/.local."""
    name = f"morphy-{version}-{platform.machine()}-{platform.system().lower()}"
    with tempfile.TemporaryDirectory() as scratch:
        top = Path(scratch, name)
        for folder in [
            "bin",
            "share/man/man1",
            *(str(Path(p).parent) for p in COMPLETIONS.values()),
        ]:
            (top / folder).mkdir(parents=True)
        shutil.copy(BINARY, top / "bin")
        morphy("man", top / "share/man/man1")
        for shell, path in COMPLETIONS.items():
            (top / path).write_bytes(morphy("completions", shell))
        shutil.copytree(ROOT / "target/specs", top / "share/morphy/specs")
        shutil.copytree(ROOT / "target" / STOCK, top / STOCK)
        for folder in ["docs", "examples", "wit"]:
            shutil.copytree(ROOT / folder, top / "share/morphy" / folder)
        for file in ["README.md", *LICENCES]:
            shutil.copy(ROOT / file, top / "share/morphy")
        return Path(
            shutil.make_archive(
                str(DIST / name), "gztar", scratch, name, owner="root", group="root"
            )
        )


def make_wheel(version: str) -> Path:
    """The binary as a script, the stock specs as data, and the Python SDK as `morphy`."""
    name, tag = f"morphy_cli-{version}", f"py3-none-linux_{platform.machine()}"
    sdk, info = ROOT / "guest-sdk/python", f"{name}.dist-info"
    sources = sorted([*sdk.glob("morphy/**/*.py"), sdk / "morphy/py.typed"])
    files = {str(path.relative_to(sdk)): path.read_bytes() for path in sources}
    files[f"{name}.data/scripts/morphy"] = BINARY.read_bytes()
    for spec in sorted((ROOT / "target" / STOCK).iterdir()):
        files[f"{name}.data/data/{STOCK}/{spec.name}"] = spec.read_bytes()
    files |= {f"{info}/licenses/{file}": (ROOT / file).read_bytes() for file in LICENCES}
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/METADATA"] = (
        f"Metadata-Version: 2.4\nName: morphy-cli\nVersion: {version}\n"
        "Summary: Tests programs whose right answers nobody knows\n"
        "License-Expression: MIT OR Apache-2.0\nRequires-Python: >=3.10\n"
    ).encode()
    record = [
        f"{path},sha256={digest(content)},{len(content)}\n" for path, content in files.items()
    ]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    wheel = DIST / f"{name}-{tag}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if "/scripts/" in path else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")


def main() -> None:
    version = morphy("--version").decode().split()[-1]
    shutil.rmtree(DIST, ignore_errors=True)
    DIST.mkdir()
    for made in [make_archive(version), make_wheel(version)]:
        print(made.relative_to(ROOT))


if __name__ == "__main__":
    main()
