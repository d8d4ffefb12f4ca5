"""`python -m xfac` runs the command that came with the package, whether or not that is on the PATH."""
import importlib.metadata
import os
import sys


def main() -> None:
    for file in importlib.metadata.files("xfac") or []:
        if file.name == "xfac":
            os.execv(str(file.locate()), ["xfac", *sys.argv[1:]])
    sys.exit("xfac: this installation of the package lacks the command")


if __name__ == "__main__":
    main()
