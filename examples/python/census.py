"""For each file of the standard library that `ast` parses, tests aside, prints a line of its
functions, classes, calls and f-string holes, and its path."""

import ast
import collections
import pathlib
import sys
import sysconfig

if sys.version_info[:2] != (3, 11):
    sys.exit(f"the grammar is of Python 3.11, and this is {sys.version}")

LEFT_OUT = {"test", "tests", "idle_test", "site-packages"}
library = pathlib.Path(sysconfig.get_path("stdlib"))
for path in sorted(library.rglob("*.py")):
    if LEFT_OUT.intersection(path.relative_to(library).parts):
        continue
    try:
        tree = ast.parse(path.read_bytes())
    except SyntaxError:
        continue
    count = collections.Counter(map(type, ast.walk(tree)))
    functions = count[ast.FunctionDef] + count[ast.AsyncFunctionDef]
    print(functions, count[ast.ClassDef], count[ast.Call], count[ast.FormattedValue], path, flush=True)
