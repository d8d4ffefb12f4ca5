"""The types that the package declares are those that it has. mypy's stubtest can't look into nanobind's functions."""
import ast
import subprocess
import sys
from pathlib import Path

from support import Case
from xfac import _native


def arity(function):
    return len(function.args.posonlyargs + function.args.args)


def declared(body, prefix=""):
    """The public names in a stub, with the number of each function's parameters."""
    for node in body:
        if isinstance(node, ast.ClassDef):
            yield prefix + node.name, None
            yield from declared(node.body, f"{node.name}.")
        elif isinstance(node, ast.FunctionDef):
            yield prefix + node.name, arity(node)


def defined(owner, prefix=""):
    """The same for a module or a class, from the signatures in its docstrings."""
    for name, member in vars(owner).items():
        if name.startswith("_"):
            continue
        if isinstance(member, type):
            yield prefix + name, None
            yield from defined(member, f"{name}.")
        else:
            yield prefix + name, arity(ast.parse(f"def {member.__doc__.splitlines()[0]}: ...").body[0])


class Stubs(Case):
    def test_the_native_module_is_as_its_stub_says(self):
        stub = ast.parse(Path(_native.__file__).with_name("_native.pyi").read_text())
        self.assertEqual(dict(declared(stub.body)), dict(defined(_native)))

    def test_a_user_s_type_checker_sees_them(self):
        self.write("use.py", "import xfac\n"
                             "schema = xfac.Schema('a.xsd', lenient=True, select='r')\n"
                             "lines: list[int | None] = [error.line for error in schema.iter_errors(b'<r/>')]\n"
                             "schema.is_valid(3)\n"
                             "xfac.lint('a.xsd', xsd_version='2.0')\n")
        run = subprocess.run([sys.executable, "-m", "mypy", "--strict", "use.py"], cwd=self.folder, text=True,
                             capture_output=True)
        self.assertEqual([line.split(":")[1] for line in run.stdout.splitlines() if ": error: " in line], ["4", "5"])
