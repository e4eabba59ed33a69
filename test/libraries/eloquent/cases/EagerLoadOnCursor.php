<?php

namespace App\Cases;

use App\Models\Book;

class EagerLoadOnCursor
{
    public function run()
    {
        return Book::with('author')->cursor()->map(fn ($book) => $book->author->name)->all();
    }
}
