@foreach ($rows as $author)
    {{ $author->books()->count() }}
@endforeach
