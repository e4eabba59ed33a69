@foreach ($rows as $book)
    @include('parts.byline')
@endforeach
