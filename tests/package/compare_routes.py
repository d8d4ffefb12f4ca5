"""usage: compare_routes.py PROGRAMS CASES.jsonl

Gives each document of a list of cases to the programs of docs/examples, and fails where a route's verdict is not
that of xfac's own reader. Documents that need a DTD's entities, or an encoding that pugixml lacks, are left out.
"""
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROUTES = ["whole_file", "with_libxml2_sax", "with_libxml2_tree", "with_pugixml", "with_expat", "from_c"]
NOT_PORTABLE = re.compile(rb"<!ENTITY|<\?xml[^>]*encoding=.(?!utf-|iso-8859-1[\"']|us-ascii)", re.IGNORECASE)

programs = Path(sys.argv[1]).resolve()
manifest = Path(sys.argv[2]).resolve()


def statuses(case):
    files = [case["schemas"][0], case["document"]]
    return [subprocess.run([programs / route, *files], cwd=manifest.parent, capture_output=True).returncode
            for route in ROUTES]


cases = [case for case in map(json.loads, manifest.read_text().splitlines())
         if case["document"] and not NOT_PORTABLE.search((manifest.parent / case["document"]).read_bytes())]
with ThreadPoolExecutor(os.cpu_count()) as pool:
    rows = list(zip(cases, pool.map(statuses, cases)))
differing = [(case["id"], dict(zip(ROUTES, found))) for case, found in rows if len(set(found)) > 1]
for row in differing:
    print(*row)
print(f"{len(differing)} of {sum(found[0] < 2 for _, found in rows)} documents with a verdict differ between routes")
sys.exit(bool(differing))
