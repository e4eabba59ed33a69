@foreach ($rows as $book)
    {{ $book->author->name }}
@endforeach
