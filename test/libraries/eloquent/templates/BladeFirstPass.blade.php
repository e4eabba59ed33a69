@foreach ($rows as $book)
    @if ($loop->first)
        {{ $book->author->name }}
    @endif
@endforeach
