"""Installs dispatch-tui from the wheels beside this file, with no network.

python install.py [FOLDER]
"""

import subprocess
import sys
import venv
from pathlib import Path


def main(target: Path) -> str | None:
    """Returns why it failed, if it did."""
    wheels = Path(__file__).with_name("wheels")
    scripts = target / ("Scripts" if sys.platform == "win32" else "bin")
    try:
        venv.create(target, with_pip=True)
        pip = [str(scripts / "python"), "-m", "pip", "--isolated", "install", "--no-index", "-q"]
        subprocess.run([*pip, "-f", str(wheels), "-r", str(wheels / "wanted.txt")], check=True)
    except OSError as error:
        return f"Cannot install in {target}: {error.strerror}."
    except subprocess.CalledProcessError:
        return "Not installed. Use the system and Python version that this folder was made with."
    print(f"Installed. To open the console: {scripts / 'dispatch-tui'}")
    return None


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve() if sys.argv[1:] else Path.home() / "dispatch-tui"))
