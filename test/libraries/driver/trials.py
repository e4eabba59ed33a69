"""What the Python runners share."""

import json
import sys
from importlib import import_module


def answer_trials(database, call):
    """`database` is the sqlite3 connection that the library uses, and `call` runs a case's function."""
    answers = []
    for trial in json.load(sys.stdin):
        case = getattr(import_module(f"shop.cases.{trial['name']}"), trial["name"])
        database.executescript(";".join(trial["seed"]))
        statements, result = call(case)
        rows = [line for (line,) in database.execute(trial["dump"])]
        answers.append({"statements": statements, "result": result, "rows": rows})
    json.dump(answers, sys.stdout)
