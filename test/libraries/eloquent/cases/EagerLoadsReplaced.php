<?php

namespace App\Cases;

use App\Models\Book;

class EagerLoadsReplaced
{
    public function run()
    {
        return Book::with('author')->withOnly('reviews')->get()->map(fn ($book) => $book->author->name);
    }
}
