from sqlalchemy import create_engine, event
from sqlalchemy.orm import Session
from sqlalchemy.pool import StaticPool
from trials import answer_trials

engine = create_engine("sqlite://", poolclass=StaticPool)
statements = []


@event.listens_for(engine, "before_cursor_execute", named=True)
def record(statement, **_):
    statements.append(statement)


def call(case):
    statements.clear()
    with Session(engine) as session:
        result = case(session)
    return len(statements), result


answer_trials(engine.raw_connection().driver_connection, call)
