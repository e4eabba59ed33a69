import asyncio

from pydantic import BaseModel, ConfigDict


class Named(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    name: str


class BookOut(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    title: str
    author: Named


def body_of(app):
    """Sends `GET /` to an ASGI application."""
    sent = []

    async def send(message):
        sent.append(message)

    asyncio.run(app({"type": "http", "method": "GET", "path": "/", "query_string": b"", "headers": []}, None, send))
    return sent[-1]["body"].decode()
