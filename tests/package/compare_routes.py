"""usage: compare_routes.py PROGRAMS CASES.jsonl

Gives each document of a list of cases to the programs of docs/examples that bring their own parser, and fails where one
gives the wrong verdict. Documents that need a DTD's entities, or an encoding that pugixml lacks, are left out.
"""
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROUTES = ["with_libxml2_sax", "with_libxml2_tree", "with_pugixml", "with_expat"]
STATUS = {"valid": 0, "invalid": 1}
NOT_PORTABLE = re.compile(rb"<!ENTITY|<\?xml[^>]*encoding=.(?!utf-|iso-8859-1[\"']|us-ascii)", re.IGNORECASE)

programs = Path(sys.argv[1]).resolve()
manifest = Path(sys.argv[2]).resolve()


def wrong_routes(case):
    files = [*case["schemas"], case["document"], *filter(None, [case.get("catalog")])]
    runs = {route: subprocess.run([programs / route, *files], cwd=manifest.parent, capture_output=True)
            for route in ROUTES}
    return [route for route, run in runs.items() if run.returncode != STATUS[case["expected"]]]


cases = [case for case in map(json.loads, manifest.read_text().splitlines()) if case["document"]]
portable = [case for case in cases if not NOT_PORTABLE.search((manifest.parent / case["document"]).read_bytes())]
with ThreadPoolExecutor(os.cpu_count()) as pool:
    wrong = [(case["id"], routes) for case, routes in zip(portable, pool.map(wrong_routes, portable)) if routes]
for row in wrong:
    print(*row)
print(f"{len(wrong)} of {len(portable)} documents are wrong on some route; {len(cases) - len(portable)} are left out")
sys.exit(bool(wrong) or not portable)
