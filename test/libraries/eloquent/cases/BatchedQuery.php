<?php

namespace App\Cases;

use App\Models\Author;
use App\Models\Book;

class BatchedQuery
{
    public function run()
    {
        $books = Book::all();
        $names = Author::whereIn('id', $books->pluck('author_id'))->pluck('name', 'id');
        return $books->map(fn ($book) => $names[$book->author_id]);
    }
}
