{{ $book->author->name }}
